import {
  type Collection,
  chooseEmbedder,
  type MeaningProgress,
  mayHaveVectors,
  type PointFilter,
  type PointMatch,
} from "@mnemo/embeddings/internal";
import {
  type Home,
  LiveSettings,
  MnemoError,
  type Settings,
  startWorker,
  toMnemoError,
  type WorkerProcess,
} from "@mnemo/home/internal";
import { FOREVER_MS, inTime } from "../within-time.js";
import { COLLECTIONS } from "./collections.js";
import { isEmpty, isStamped } from "./stamp.js";
import type { MeaningListeners } from "./vector-index.js";
import type { MeaningWorker } from "./worker.js";

export interface NearestOptions {
  limit: number;
  filter?: PointFilter | undefined;
  /** The longest to wait. Without it, the first search waits for the model to be downloaded, but an API gets only seconds. */
  timeoutMs?: number | undefined;
}

export interface Nearest {
  matches: PointMatch[];
  /** Says why matches may be missing, in words for the user. */
  degraded?: string;
}

/** `sync` is called as a reply begins, and starting a process would hold up its first token. */
const SYNC_DELAY_MS = 1000;
const LONGEST_RETRY_MS = 5 * 60_000;
const IDLE_MS = 2 * 60_000;
const LONGEST_GRACE_MS = 10_000;
/** How long a search waits for an embeddings API, and how long after the API has once failed to answer. */
const API_MS = { usual: 5000, stalled: 2000 };

/** Search by meaning. The work is done by a worker, which starts on first use and ends when idle. */
export class Meaning {
  readonly #home: Home;
  readonly #listeners: MeaningListeners;
  #live: LiveSettings | undefined;
  #worker: WorkerProcess<MeaningWorker> | undefined;
  #stopping: Promise<unknown> = Promise.resolve();
  #calls = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #download: MeaningProgress | undefined;
  #closed = false;
  #stalled = false;
  /** The latest progress in embedding, and when it was made. */
  #advance = { done: -1, at: 0 };
  /** Each collection catches up by itself, so that one that is slow or failing does not hold up the other. */
  readonly #pendingSyncs = new Map<Collection, { timer: NodeJS.Timeout; again: boolean }>();
  #lastFailure: string | undefined;

  constructor(home: Home, { onWarning = () => {}, onProgress = () => {} }: Partial<MeaningListeners> = {}) {
    this.#home = home;
    this.#listeners = {
      onWarning,
      onProgress: (progress) => {
        this.#download =
          progress.stage === "download" && progress.done < progress.total ? progress : undefined;
        if (progress.done !== this.#advance.done)
          this.#advance = { done: progress.done, at: performance.now() };
        onProgress(progress);
      },
    };
  }

  /** Catches up with the files in the background. A failure becomes a warning, and is tried again until it succeeds. */
  sync(): void {
    for (const collection of COLLECTIONS) this.#schedule(collection);
  }

  /** Resolves when everything is embedded. */
  async catchUp(): Promise<void> {
    for (const collection of COLLECTIONS) {
      if (this.#isInUse(collection)) await inTime(this.#call((worker) => worker.fill(collection, true)));
    }
  }

  /** Like `catchUp`, but it stops waiting once an API has made no progress for some seconds. */
  async catchUpUnlessStalled(): Promise<void> {
    for (const collection of COLLECTIONS) {
      if (!this.#isInUse(collection)) continue;
      const filled = this.#call((worker) => worker.fill(collection, true)).then(() => true);
      const timeoutMs = this.#usesApi(collection) ? API_MS.usual : FOREVER_MS;
      for (let left = timeoutMs; !(await inTime(filled, left)); ) {
        left = this.#advance.at + timeoutMs - performance.now();
        this.#stalled = left <= 0;
        if (this.#stalled) return;
      }
    }
  }

  /** The points closest to a query, best first. It never rejects. */
  async nearest(collection: Collection, query: string, options: NearestOptions): Promise<Nearest> {
    const { limit, filter, timeoutMs = FOREVER_MS } = options;
    try {
      if (!query.trim() || !this.#isInUse(collection)) return { matches: [] };
      const limitApiWait = options.timeoutMs === undefined && this.#usesApi(collection);
      const answerMs = limitApiWait ? API_MS[this.#stalled ? "stalled" : "usual"] : undefined;
      const graceMs = Math.min(timeoutMs / 2, answerMs ?? LONGEST_GRACE_MS);
      const search = this.#call((worker) =>
        worker.nearest(collection, { query, limit, filter, graceMs, answerMs }),
      );
      const found = await inTime(search, timeoutMs);
      if (found) this.#stalled = false;
      if (found?.coverage === 1) return { matches: found.matches };
      this.#schedule(collection, { ignoreStamp: true });
      if (!found) return { matches: [], degraded: `Only words were searched. ${this.#whyLate()}` };
      const share = `${Math.floor(found.coverage * 100)}%`;
      const degraded = `Search by meaning is partial: ${share} is embedded so far. A running hearth does the rest, as does \`mnemo memory reindex\`.`;
      return { matches: found.matches, degraded };
    } catch (error) {
      const { message, hint, code } = toMnemoError(error);
      this.#stalled = code === "embedder_silent";
      return { matches: [], degraded: `Only words were searched. ${message} ${hint}` };
    }
  }

  /** After files were rewritten: removes every vector that derives from a line that is gone. It can be repeated. */
  async purge(): Promise<void> {
    const stored = COLLECTIONS.filter((collection) => mayHaveVectors(this.#home, this.#settings, collection));
    const purges = stored.map((collection) => this.#call((worker) => worker.purge(collection)));
    await inTime(Promise.allSettled(purges));
    this.sync();
    await Promise.all(purges);
  }

  /** Stops embedding, which the next use of this home resumes. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const { timer } of this.#pendingSyncs.values()) clearTimeout(timer);
    await this.#stopWorker();
  }

  get #settings(): Settings {
    this.#live ??= new LiveSettings(this.#home);
    return this.#live.current;
  }

  #isInUse(collection: Collection): boolean {
    return chooseEmbedder(this.#settings, collection) !== undefined && !isEmpty(this.#home, collection);
  }

  #usesApi(collection: Collection): boolean {
    return chooseEmbedder(this.#settings, collection)?.provider !== "local";
  }

  #whyLate(): string {
    if (!this.#download) return "The embedder is not ready yet.";
    const { done, total } = this.#download;
    return `The embedder's model is being downloaded (${Math.floor((100 * done) / total)}%).`;
  }

  /** `ignoreStamp` is for when a search found vectors missing, since the stamp cannot tell that a store was lost. */
  #schedule(collection: Collection, { ignoreStamp = false, delayMs = SYNC_DELAY_MS } = {}): void {
    const pending = this.#pendingSyncs.get(collection);
    if (pending) pending.again = true;
    if (pending || this.#closed) return;
    const run = async (): Promise<void> => {
      sync.again = false;
      try {
        if (
          this.#isInUse(collection) &&
          (ignoreStamp || !isStamped(this.#home, this.#settings, collection))
        ) {
          await this.#call((worker) => worker.fill(collection, false));
          this.#lastFailure = undefined;
        }
        this.#pendingSyncs.delete(collection);
        if (sync.again) this.#schedule(collection);
      } catch (error) {
        this.#warn(toMnemoError(error));
        this.#pendingSyncs.delete(collection);
        this.#schedule(collection, { ignoreStamp, delayMs: Math.min(2 * delayMs, LONGEST_RETRY_MS) });
      }
    };
    const sync = { timer: setTimeout(run, delayMs).unref(), again: false };
    this.#pendingSyncs.set(collection, sync);
  }

  #warn({ message, hint }: MnemoError): void {
    if (this.#closed || message === this.#lastFailure) return;
    this.#lastFailure = message;
    this.#listeners.onWarning(`New turns are found only by their words for now. ${message} ${hint}`);
  }

  async #call<T>(request: (worker: MeaningWorker) => Promise<T>): Promise<T> {
    clearTimeout(this.#idleTimer);
    this.#calls++;
    try {
      return await request(this.#runningWorker().call);
    } catch (error) {
      this.#download = undefined;
      throw this.#closed ? closedError() : toMnemoError(error);
    } finally {
      if (--this.#calls === 0 && !this.#closed)
        this.#idleTimer = setTimeout(() => this.#stopWorker(), IDLE_MS).unref();
    }
  }

  /** The worker does not keep this process alive, so whoever waits for a call does that with `inTime`. */
  #runningWorker(): WorkerProcess<MeaningWorker> {
    if (this.#closed) throw closedError();
    if (this.#worker && !this.#worker.call.$closed) return this.#worker;
    const script = new URL("meaning-worker.js", import.meta.url);
    this.#worker = startWorker(script, this.#home, this.#listeners, workerEnded);
    this.#worker.child.unref();
    this.#worker.child.channel?.unref();
    return this.#worker;
  }

  #stopWorker(): Promise<unknown> {
    clearTimeout(this.#idleTimer);
    this.#worker?.child.ref();
    this.#stopping = Promise.all([this.#stopping, this.#worker?.close()]).then(() => {});
    this.#worker = undefined;
    return this.#stopping;
  }
}

const closedError = (): MnemoError =>
  new MnemoError("Search by meaning has been closed.", { code: "closed", hint: "Open it again." });

const workerEnded = (reason: string): MnemoError =>
  new MnemoError(`The embedder's process ended (${reason}).`, {
    code: "embedder_ended",
    hint: "Check the free memory, then run `mnemo memory reindex`.",
  });
