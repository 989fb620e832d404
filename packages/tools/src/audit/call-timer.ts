import { randomUUID } from "node:crypto";

const SLOW_MS = 1000;

/** Times a call for the audit log. One that runs for a second may never end, so `onSlow` can record its start. */
export class CallTimer {
  readonly #ts = new Date();
  readonly #began = performance.now();
  readonly #timer: NodeJS.Timeout;
  #id: string | undefined;

  constructor(onSlow: () => void) {
    this.#timer = setTimeout(() => {
      this.#id = randomUUID();
      onSlow();
    }, SLOW_MS).unref();
  }

  /** The fields of a record made now. Only a slow call has an `id`, which its two records share. */
  read(): { ts: Date; durationMs: number; id: string | undefined } {
    return { ts: this.#ts, durationMs: performance.now() - this.#began, id: this.#id };
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}
