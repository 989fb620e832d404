import { REST_MILLISECONDS } from "../../asking/form.js";

/** Tells the keys that are meant for a dialog from those that were on their way when it appeared. */
export class TypingGuard {
  #since: number | undefined;
  #rested = false;

  /** To be called whenever the dialog is drawn. */
  shown(): void {
    this.#since ??= performance.now();
  }

  /** To be called for each key. One that comes too soon starts the wait again. */
  accepts(): boolean {
    if (this.#since === undefined) return false;
    this.#rested ||= performance.now() - this.#since >= REST_MILLISECONDS;
    if (!this.#rested) this.reset();
    return this.#rested;
  }

  reset(): void {
    this.#rested = false;
    if (this.#since !== undefined) this.#since = performance.now();
  }
}
