import type { ClientTool } from "@mnemo/ipc-protocol";
import * as z from "zod";
import { inert } from "../../lines/print.js";
import { Desktop } from "./desktop.js";

export type LocalToolKind = "clipboard" | "notification" | "open_url";

export interface LocalToolsHost {
  env: NodeJS.ProcessEnv;
  /** Resolves to whether a browser was found. */
  openBrowser(url: string): Promise<boolean>;
}

interface LocalToolsOptions extends LocalToolsHost {
  /** Writes straight to the terminal. */
  write(data: string): void;
  note(text: string): void;
}

/** What the chat can do on the machine that it runs on, which need not be the hearth's. */
export function localTools(
  kinds: readonly LocalToolKind[],
  { env, openBrowser, write, note }: LocalToolsOptions,
): ClientTool[] {
  const desktop = new Desktop(env);
  const byKind: Record<LocalToolKind, ClientTool[]> = {
    clipboard: [
      tool(
        "read_clipboard",
        "Reads the text on the user's clipboard.",
        z.object({}),
        async (_input, signal) => {
          const content = await desktop.paste(signal);
          if (content !== undefined) return content;
          throw new Error(
            "The clipboard holds no text, or there is no desktop with wl-paste, xclip or xsel to read it.",
          );
        },
      ),
      tool(
        "write_clipboard",
        "Puts text on the user's clipboard.",
        z.object({ text: z.string() }),
        async ({ text }, signal) => {
          // It may be pasted into a terminal.
          const content = inert(text);
          if (await desktop.copy(content, signal)) return "Copied.";
          write(`\x1b]52;c;${Buffer.from(content).toString("base64")}\x07`);
          return "Handed to the terminal, which copies it if it allows that.";
        },
      ),
    ],
    notification: [
      tool(
        "notify",
        "Shows the user a desktop notification.",
        z.object({ text: z.string().min(1).max(1000) }),
        async ({ text }, signal) => {
          if (await desktop.notify(inert(text), signal)) return "Shown.";
          write("\x07");
          note(inert(text));
          return "Shown in the chat with a bell, as the desktop could not be reached.";
        },
      ),
    ],
    open_url: [
      tool(
        "open_url",
        "Opens a web page in the user's browser.",
        z.object({ url: z.url({ protocol: /^https?$/, error: "expected an http or https URL" }) }),
        async ({ url }) => {
          if (await openBrowser(new URL(url).href)) return "Opened.";
          throw new Error("No browser was found. Give the user the link, or have them set BROWSER.");
        },
      ),
    ],
  };
  return [...new Set(kinds)].flatMap((kind) => byKind[kind]);
}

function tool<Input>(
  name: string,
  description: string,
  input: z.ZodType<Input>,
  run: (input: Input, signal: AbortSignal) => Promise<string>,
): ClientTool {
  return {
    name,
    description,
    parameters: z.toJSONSchema(input, { io: "input" }),
    run(args, signal) {
      const parsed = input.safeParse(args);
      if (!parsed.success) throw new Error(`Wrong arguments:\n${z.prettifyError(parsed.error)}`);
      return run(parsed.data, signal);
    },
  };
}
