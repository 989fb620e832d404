import { randomUUID } from "node:crypto";
import { addAbortListener } from "node:events";
import { MnemoError } from "@mnemo/home";
import type { ToolResult } from "@mnemo/tools";
import type { Frontend } from "../../core/frontends/frontends.js";

/** The calls that one frontend is running for the hearth. */
export class FrontendCalls {
  readonly #frontend: Frontend;
  readonly #open = new Map<string, (ending: ToolResult | Error) => void>();
  #left = false;

  constructor(frontend: Frontend) {
    this.#frontend = frontend;
  }

  run(
    tool: string,
    args: Record<string, unknown>,
    signal: AbortSignal,
    seconds: number,
  ): Promise<ToolResult> {
    if (this.#left) return Promise.reject(left());
    const id = randomUUID();
    return new Promise((resolve, reject) => {
      const giveUp = (error: Error): void => {
        this.#frontend.send({ type: "tool_abort", id });
        this.settle(id, error);
      };
      const timer = setTimeout(() => giveUp(late(seconds)), seconds * 1000);
      const listener = addAbortListener(signal, () => giveUp(new Error("The call was cancelled.")));
      this.#open.set(id, (ending) => {
        clearTimeout(timer);
        listener[Symbol.dispose]();
        if (ending instanceof Error) reject(ending);
        else resolve(ending);
      });
      this.#frontend.send({ type: "tool_run", id, tool, arguments: args });
    });
  }

  /** An ending that comes too late changes nothing. */
  settle(id: string, ending: ToolResult | Error): void {
    this.#open.get(id)?.(ending);
    this.#open.delete(id);
  }

  leave(): void {
    this.#left = true;
    for (const id of this.#open.keys()) this.settle(id, left());
  }
}

const left = (): MnemoError =>
  new MnemoError("The frontend that runs this tool has left.", {
    code: "frontend_left",
    hint: "If the call had begun, it may have had its effect.",
  });

const late = (seconds: number): MnemoError =>
  new MnemoError(`The frontend did not answer in ${seconds} s.`, {
    code: "limit_exceeded",
    hint: "The call may have had its effect. Raise frontend_call_seconds under [limits] in config.toml if the tool needs longer.",
  });
