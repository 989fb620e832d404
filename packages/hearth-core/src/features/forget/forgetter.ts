import { type ForgetContext, isForgetting, type Recall } from "@mnemo/memory";
import type { Uses } from "../../core/feature/core.js";
import { toProblem } from "../../core/shared/wire.js";
import type { ForgetCommand, ForgetReport } from "./forget.js";

/** Start-up waits this long for a forgetting that a crash cut short. Any that is left goes on behind it. */
const START_TIMEOUT_MS = 5000;

type ForgetParts = Uses<"conversation" | "home" | "reload" | "settings" | "stores" | "warnings"> & {
  recall: Recall;
};

/** Forgets in a running hearth, one request at a time. */
export class Forgetter {
  readonly #parts: ForgetParts;
  readonly #closing = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(parts: ForgetParts) {
    this.#parts = parts;
  }

  run(command: ForgetCommand): Promise<ForgetReport> {
    const result = this.#queue.then(async () =>
      (await import("./forget.js")).forget(this.#context(), command),
    );
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Finishes what an earlier run left, if anything. What still fails becomes a warning. */
  async resume(): Promise<void> {
    const { home, warnings } = this.#parts;
    if (!isForgetting(home)) return;
    const finished = this.run({})
      .then(
        ({ failures }) => failures,
        (error: unknown) => [toProblem(error)],
      )
      .then((failures) => {
        for (const { message, hint } of failures)
          warnings.raise(`Forgetting is unfinished. ${message} ${hint}`);
      });
    await Promise.race([finished, new Promise((resolve) => setTimeout(resolve, START_TIMEOUT_MS).unref())]);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue;
  }

  #context(): ForgetContext {
    const { conversation, reload } = this.#parts;
    return {
      ...this.#parts,
      waiting: () => conversation.waiting(),
      dropWaiting: (goes) => conversation.drop(goes),
      alone: (work) => conversation.alone(work),
      changed: reload,
      signal: this.#closing.signal,
    };
  }
}
