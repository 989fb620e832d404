import type { ClientMessage } from "../client-messages.js";
import type { Command } from "../commands/all.js";
import type { HearthMessage } from "../hearth-messages.js";

type Return = Extract<ClientMessage, { type: "tool_return" }>;
type Run = Extract<HearthMessage, { type: "tool_run" }>;

export interface ClientToolResult {
  text: string;
  isError?: boolean;
  images?: Return["images"];
}

/** A tool that runs in this frontend. */
export interface ClientTool {
  /** Up to 64 letters, digits, `_` and `-`. The hearth puts the device's name before it. */
  name: string;
  description?: string;
  /** The JSON Schema of its arguments. The hearth checks only that they are an object. */
  parameters?: Record<string, unknown>;
  /** What it throws is told to the caller. `signal` aborts when nobody waits for the result any more. */
  run(
    args: Record<string, unknown>,
    signal: AbortSignal,
  ): string | ClientToolResult | Promise<string | ClientToolResult>;
}

export const registration = ({ name, description, parameters }: ClientTool) =>
  ({ name: "register_tool", tool: name, description, parameters }) satisfies Command;

/** The tools that a client has registered, and their calls in flight. */
export class ClientTools {
  readonly tools = new Map<string, ClientTool>();
  readonly #running = new Map<string, AbortController>();
  readonly #write: (message: Return) => void;

  constructor(write: (message: Return) => void) {
    this.#write = write;
  }

  /** Whether the message was for a tool. */
  handle(message: HearthMessage): boolean {
    if (message.type === "tool_run") void this.#run(message);
    else if (message.type === "tool_abort") this.#running.get(message.id)?.abort();
    else return false;
    return true;
  }

  abortAll(): void {
    for (const call of this.#running.values()) call.abort();
  }

  async #run({ id, tool: name, arguments: args }: Run): Promise<void> {
    const call = new AbortController();
    this.#running.set(id, call);
    let result: ClientToolResult;
    try {
      const tool = this.tools.get(name);
      if (!tool) throw new Error(`${name} is no longer registered.`);
      const returned = await tool.run(args, call.signal);
      result = typeof returned === "string" ? { text: returned } : (returned ?? { text: "" });
    } catch (error) {
      result = { text: error instanceof Error ? error.message : String(error), isError: true };
    }
    this.#running.delete(id);
    const { text, isError, images } = result;
    if (!call.signal.aborted) this.#write({ type: "tool_return", id, text, ok: !isError, images });
  }
}
