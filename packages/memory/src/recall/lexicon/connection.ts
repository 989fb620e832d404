import { setTimeout as sleep } from "node:timers/promises";
import { isBusy, isDamage, SqliteFile } from "@mnemo/embeddings/internal";
import { MnemoError, toMnemoError } from "@mnemo/home";
import { StaleIndex, WordStore } from "./store.js";

const TIMEOUT_MS = 60_000;
const MAX_REBUILDS = 3;

/** Keeps a word store open, and opens a new one if its file is deleted, replaced or damaged. */
export class StoreConnection {
  #store: WordStore | undefined;

  constructor(readonly path: string) {}

  /** Runs `work`, again if another process was writing, and on an empty store if this one proves lost or damaged. */
  async use<T>(signal: AbortSignal, work: (store: WordStore) => Promise<T>): Promise<T> {
    const deadline = performance.now() + TIMEOUT_MS;
    for (let rebuilds = 0; ; ) {
      signal.throwIfAborted();
      if (this.#store?.lost) this.close();
      this.#store ??= await SqliteFile.open(WordStore, this.path, 0);
      const store = this.#store;
      try {
        await store.prepare();
        return await work(store);
      } catch (error) {
        const damaged = error instanceof StaleIndex || isDamage(error) || store.lost;
        if (damaged && rebuilds++ < MAX_REBUILDS) {
          this.#store = undefined;
          await store.discard().finally(() => store.close());
        } else if (isBusy(error) && performance.now() < deadline) await sleep(20, undefined, { signal });
        else throw error instanceof MnemoError || signal.aborted ? error : this.#unusable(error);
      }
    }
  }

  /** Deletes the index. The next use makes an empty one. */
  async discard(): Promise<void> {
    this.close();
    await SqliteFile.remove(this.path);
  }

  close(): void {
    this.#store?.close();
    this.#store = undefined;
  }

  #unusable(cause: unknown): MnemoError {
    const reason =
      cause instanceof StaleIndex ? "the log keeps being rewritten" : toMnemoError(cause).message;
    return new MnemoError(`Cannot use the search index ${this.path}: ${reason}.`, {
      code: "index_unusable",
      hint: "Check the free space and the file's owner. It is safe to delete, as it is rebuilt from the log.",
      cause,
    });
  }
}
