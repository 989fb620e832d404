import { type Home, LiveSettings, runningHearth } from "@mnemo/home/internal";
import { ConversationLog } from "@mnemo/memory";
import { createToolbox, type ToolSpec } from "@mnemo/tools";
import { memoryTools, openMemory } from "./tools.js";

/** Memory's tools for a program other than the hearth, which need not be running. */
export interface Presence {
  tools: readonly ToolSpec[];
  /** The first text is JSON, unless the call failed, and any further one is a warning. */
  call(name: string, args: unknown, signal: AbortSignal): Promise<{ texts: string[]; isError: boolean }>;
  close(): Promise<void>;
}

/** Opens memory's tools on a home. Call `close` when done. */
export function openPresence(home: Home, onWarning: (message: string) => void): Presence {
  const settings = new LiveSettings(home);
  const warn = (message: string): void => onWarning(settings.redactor.redact(message));
  const memory = openMemory(home, settings, () => new Date(), warn);
  const log = new ConversationLog(home.conversation);

  /** A call through a gateway does not say which turn it is for, so it is taken to be for the unanswered one. */
  const openTurn = (): string | undefined => {
    const last = runningHearth(home) && log.tail({ turns: 1, bytes: 0 })[0]?.turn;
    return last?.role === "user" ? last.id : undefined;
  };
  const toolbox = (turnId?: string) =>
    createToolbox(memoryTools(memory, { kind: "client", turnId, save: true }), {
      redactor: settings.redactor,
      // A cut would leave broken JSON.
      resultBytes: Number.POSITIVE_INFINITY,
    });

  return {
    tools: toolbox().specs,
    async call(name, args, signal) {
      const { text, isError = false } = await toolbox(openTurn()).call(
        name,
        JSON.stringify(args ?? {}),
        signal,
      );
      return { texts: isError ? [text] : text.split("\n"), isError };
    },
    close: () => memory.recall.close(),
  };
}
