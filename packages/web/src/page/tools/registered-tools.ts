import type { ClientTool } from "@mnemo/ipc-protocol";
import { signal } from "@preact/signals";
import { client, connection } from "../app/hearth.js";
import { browserStorage, onStored } from "../app/storage.js";

const KEY = "page-tools";

export interface PageTool {
  title: string;
  about: string;
  tool: ClientTool;
  /** Asks for the browser's permission, which it grants only just after a click. */
  prepare?(): Promise<void>;
}

export const PAGE_TOOLS: PageTool[] = [
  {
    title: "Show notifications",
    about: "The agent can get your attention while this tab is behind others.",
    async prepare() {
      if (!globalThis.Notification || (await Notification.requestPermission()) !== "granted")
        throw new Error(
          "This browser does not let the page show notifications. See its settings for this site.",
        );
    },
    tool: {
      name: "notify",
      description: "Shows the user a notification from their browser.",
      parameters: { type: "object", properties: { text: { type: "string" } }, required: ["text"] },
      run({ text }) {
        if (typeof text !== "string" || !text) throw new Error("Give the text to show.");
        if (Notification.permission !== "granted")
          throw new Error("The browser no longer allows notifications.");
        new Notification("mnemo", { body: text.slice(0, 1000) });
        return "Shown.";
      },
    },
  },
  {
    title: "Tell the local time",
    about: "The agent can ask for this device's clock, time zone and language, which helps when you travel.",
    tool: {
      name: "local_time",
      description: "Tells the time, time zone and language of the device that the user's browser is on.",
      run() {
        const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
        // Swedish writes local time as 2026-03-10 17:00:00.
        return JSON.stringify({
          time: new Date().toLocaleString("sv"),
          timeZone,
          language: navigator.language,
        });
      },
    },
  },
];

/** The names of the tools that the user has switched on in this browser. */
export const enabledTools = signal<string[]>([]);

export async function setToolEnabled({ tool, prepare }: PageTool, on: boolean): Promise<void> {
  if (on) await prepare?.();
  await register(tool, on);
  browserStorage.set(KEY, enabledTools.value.join(" "));
}

async function register(tool: ClientTool, on: boolean): Promise<void> {
  await (on ? client.registerTool(tool) : client.unregisterTool(tool.name));
  enabledTools.value = [
    ...enabledTools.value.filter((name) => name !== tool.name),
    ...(on ? [tool.name] : []),
  ];
}

/** Registers the tools that were switched on at the last visit or in another tab. */
export function restoreRegisteredTools(): void {
  const applyStored = async (): Promise<void> => {
    try {
      const names = browserStorage.get(KEY)?.split(" ") ?? [];
      for (const { tool } of PAGE_TOOLS) {
        const on = names.includes(tool.name);
        if (on !== enabledTools.peek().includes(tool.name)) await register(tool, on);
      }
    } catch {
      // The switch shows what is registered, and the next connection tries again.
    }
  };
  onStored(KEY, applyStored);
  connection.subscribe(({ state }) => {
    if (state === "connected") void applyStored();
  });
}
