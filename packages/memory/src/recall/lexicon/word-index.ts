import { existsSync, statSync } from "node:fs";
import { IN_MEMORY } from "@mnemo/embeddings/internal";
import { type Home, MnemoError, startWorker, toMnemoError } from "@mnemo/home/internal";
import { offsetOf } from "../../log/cursor.js";
import type { Turn } from "../../log/turn.js";
import type { Source, SourceName } from "../../sources.js";
import { StoreConnection } from "./connection.js";
import { StaleIndex, type WordStore } from "./store.js";
import { IndexWriter } from "./writer.js";

const SLICE = { turns: 16, bytes: 8 * 1024 };
const LARGE_BACKLOG = 128 * 1024;
/** The largest source that is indexed in memory when the disk will not take its index. */
const FITS_IN_MEMORY = 32 * 1024 * 1024;

/** The word index of one source. Calls run one at a time, and any number of processes may share its file. */
export class WordIndex {
  readonly name: SourceName;
  /** Why the index is being kept in memory, while it is. */
  diskError: MnemoError | undefined;
  /** When the indexer began on a large backlog, while it runs. */
  buildingSince: number | undefined;

  readonly #home: Home;
  readonly #sourcePath: string;
  readonly #writer: IndexWriter;
  readonly #onDisk: StoreConnection;
  readonly #inMemory = new StoreConnection(IN_MEMORY);
  readonly #onWarning: (message: string) => void;
  readonly #closing = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  #syncQueued = false;
  #lastFailure: string | undefined;

  constructor(home: Home, { name, path }: Source, onWarning: (message: string) => void) {
    this.name = name;
    this.#home = home;
    this.#sourcePath = path;
    this.#writer = new IndexWriter(path, onWarning);
    this.#onDisk = new StoreConnection(
      home.path("index", name === "conversation" ? "recall.sqlite" : `recall-${name}.sqlite`),
    );
    this.#onWarning = onWarning;
  }

  /** Whether there is neither a source nor an index that it left behind. */
  get unused(): boolean {
    return !existsSync(this.#sourcePath) && !existsSync(this.#onDisk.path);
  }

  get sourceBytes(): number {
    return statSync(this.#sourcePath, { throwIfNoEntry: false })?.size ?? 0;
  }

  /** Catches up with the source in the background. A failure becomes a warning. */
  sync(): void {
    if (this.#syncQueued) return;
    this.#syncQueued = true;
    this.#enqueue(async () => {
      this.#syncQueued = false;
      await this.#whenCaughtUp(this.#onDisk, () => {});
      this.#lastFailure = undefined;
    }).catch(({ message, hint }: MnemoError) => {
      if (this.#closing.signal.aborted || message === this.#lastFailure) return;
      this.#lastFailure = message;
      this.#onWarning(`${message} ${hint}`);
    });
  }

  /** Runs `work` on an index that is up to date. It may be run again, if the index proves damaged. */
  read<T>(work: (store: WordStore) => T | Promise<T>): Promise<T> {
    return this.#enqueue(async () => {
      try {
        const result = await this.#whenCaughtUp(this.#onDisk, work);
        this.diskError = undefined;
        this.#inMemory.close();
        return result;
      } catch (error) {
        this.#closing.signal.throwIfAborted();
        if (this.sourceBytes > FITS_IN_MEMORY) throw error;
        this.diskError = toMnemoError(error);
        // The log was verified against the store on disk, so it must be verified again for the one in memory.
        this.#writer.invalidate();
        return await this.#whenCaughtUp(this.#inMemory, work).finally(() => this.#writer.invalidate());
      }
    });
  }

  /** A turn as the source has it now. If it has changed, the next use builds the index again. */
  turnAt(cursor: string): Turn | undefined {
    const turn = this.#writer.log.at(cursor);
    if (!turn) this.#writer.invalidate();
    return turn;
  }

  rebuild(): Promise<void> {
    return this.#enqueue(async () => {
      await this.#onDisk.discard();
      if (existsSync(this.#sourcePath)) await this.#whenCaughtUp(this.#onDisk, () => {});
    });
  }

  /** Deletes the index, unless it is sure to hold only what its source still does. */
  purge(): Promise<void> {
    return this.#enqueue(async () => {
      this.#inMemory.close();
      if (!existsSync(this.#onDisk.path)) return this.#onDisk.discard();
      const { signal } = this.#closing;
      const isClean = async (store: WordStore): Promise<boolean> => {
        const emptied = store.emptyJournal();
        this.#writer.invalidate();
        if (!(await this.#writer.startsWith(store.progress(), signal))) throw new StaleIndex();
        return emptied;
      };
      if (!(await this.#onDisk.use(signal, isClean).catch(() => false))) await this.#onDisk.discard();
    });
  }

  /** Stops indexing, which the next use resumes. A use that is still waiting fails. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue;
    this.#onDisk.close();
    this.#inMemory.close();
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work).catch((cause: unknown) => {
      if (!this.#closing.signal.aborted) throw toMnemoError(cause);
      throw new MnemoError("Recall has been closed.", { code: "closed", hint: "Open it again.", cause });
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  #whenCaughtUp<T>(connection: StoreConnection, work: (store: WordStore) => T | Promise<T>): Promise<T> {
    const { signal } = this.#closing;
    return connection.use(signal, async (store) => {
      if (!(await this.#writer.startsWith(store.progress(), signal))) throw new StaleIndex();
      const backlog = this.#writer.size() - offsetOf(store.progress().cursor);
      if (connection === this.#onDisk && backlog > LARGE_BACKLOG) await this.#runIndexer();
      signal.throwIfAborted();
      if (store.lost) throw new StaleIndex();
      await this.#writer.fill(store, SLICE, signal);
      return work(store);
    });
  }

  /**
   * Indexing years of turns grows the heap for good, so a worker does it. If the worker fails, the caller indexes
   * the rest and so meets any lasting error itself.
   */
  async #runIndexer(): Promise<void> {
    const { signal } = this.#closing;
    signal.throwIfAborted();
    const { call, child, close } = startWorker<{ index(logPath: string, indexPath: string): void }>(
      new URL("indexer.js", import.meta.url),
      this.#home,
      { onWarning: this.#onWarning },
      indexerEnded,
    );
    const stop = (): void => void child.kill();
    signal.addEventListener("abort", stop);
    this.buildingSince = performance.now();
    await call.index(this.#sourcePath, this.#onDisk.path).catch(({ code, message, hint }: MnemoError) => {
      if (code === "indexer_ended" && !signal.aborted) this.#onWarning(`${message} ${hint}`);
    });
    signal.removeEventListener("abort", stop);
    await close();
    this.buildingSince = undefined;
  }
}

const indexerEnded = (reason: string): MnemoError =>
  new MnemoError(`The indexer's process ended (${reason}).`, {
    code: "indexer_ended",
    hint: "Indexing goes on without it, more slowly.",
  });
