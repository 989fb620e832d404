import {
  type Collection,
  chooseEmbedder,
  type Filter,
  type Match,
  type MeaningProgress,
} from "@mnemo/embeddings";
import { type Home, LiveSettings, MnemoError, type Settings, toMnemoError } from "@mnemo/home";
import { COLLECTIONS } from "./collections.js";
import type { Operations } from "./engine.js";
import { type Link, type Listeners, openLink } from "./link.js";
import { isEmpty, isStamped } from "./stamp.js";

export interface NearestOptions {
  limit: number;
  filter?: Filter | undefined;
  /** The longest to wait. Without it, the first search waits for the model to be downloaded, but an API gets only seconds. */
  timeoutMs?: number | undefined;
}

export interface Nearest {
  matches: Match[];
  /** Says why matches may be missing, in words for the user. */
  degraded?: string;
}

/** `sync` is called as a reply begins, and starting a process would hold up its first token. */
const SYNC_DELAY_MS = 1000;
const LONGEST_RETRY_MS = 5 * 60_000;
const IDLE_MS = 2 * 60_000;
const LONGEST_GRACE_MS = 10_000;
/** How long a search waits for an embeddings API, and how long once that has kept one waiting. */
const API_MS = { usual: 5000, stalled: 2000 };
const FOREVER_MS = 2 ** 31 - 1;

/** Search by meaning. It costs nothing until used, and then works in a process that ends when idle. */
export class Meaning {
  readonly #home: Home;
  readonly #listeners: Listeners;
  #live: LiveSettings | undefined;
  #link: Promise<Link> | undefined;
  #leaving: Promise<unknown> = Promise.resolve();
  #calls = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #download: MeaningProgress | undefined;
  #closed = false;
  #stalled = false;
  /** The latest progress in embedding, and when it was made. */
  #advance = { done: -1, at: 0 };
  /** Each collection catches up by itself, so that one that is slow or failing does not hold up the other. */
  readonly #chores = new Map<Collection, { timer: NodeJS.Timeout; again: boolean }>();
  #lastFailure: string | undefined;

  constructor(home: Home, { onWarning = () => {}, onProgress = () => {} }: Partial<Listeners> = {}) {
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

  /** Catches up with the files in the background. A failure becomes a warning, and is tried again until it passes. */
  sync(): void {
    for (const collection of COLLECTIONS) this.#schedule(collection);
  }

  /** Resolves when everything is embedded. */
  async catchUp(): Promise<void> {
    for (const collection of COLLECTIONS) {
      if (this.#isInUse(collection)) await awake(this.#call("fill", collection, true));
    }
  }

  /** Like `catchUp`, but it stops waiting once an API has made no progress for some seconds. */
  async catchUpUnlessStalled(): Promise<void> {
    for (const collection of COLLECTIONS) {
      if (!this.#isInUse(collection)) continue;
      const filled = this.#call("fill", collection, true).then(() => true);
      const timeoutMs = this.#usesApi(collection) ? API_MS.usual : FOREVER_MS;
      for (let left = timeoutMs; !(await awake(filled, left)); ) {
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
      const hurried = options.timeoutMs === undefined && this.#usesApi(collection);
      const answerMs = hurried ? API_MS[this.#stalled ? "stalled" : "usual"] : undefined;
      const graceMs = Math.min(timeoutMs / 2, answerMs ?? LONGEST_GRACE_MS);
      const search = this.#call("nearest", collection, { query, limit, filter, graceMs, answerMs });
      const found = await awake(search, timeoutMs);
      if (found) this.#stalled = false;
      if (found?.coverage === 1) return { matches: found.matches };
      this.#schedule(collection, { surely: true });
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
    const purges = COLLECTIONS.map((collection) => this.#call("purge", collection));
    await awake(Promise.allSettled(purges));
    this.sync();
    await Promise.all(purges);
  }

  /** Stops embedding, which the next use of this home resumes. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const { timer } of this.#chores.values()) clearTimeout(timer);
    await this.#letGo();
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

  /** `surely` overrules the stamp, which knows nothing of a store that was lost. */
  #schedule(collection: Collection, { surely = false, delayMs = SYNC_DELAY_MS } = {}): void {
    const pending = this.#chores.get(collection);
    if (pending) pending.again = true;
    if (pending || this.#closed) return;
    const run = async (): Promise<void> => {
      chore.again = false;
      try {
        if (this.#isInUse(collection) && (surely || !isStamped(this.#home, this.#settings, collection))) {
          await this.#call("fill", collection, false);
          this.#lastFailure = undefined;
        }
        this.#chores.delete(collection);
        if (chore.again) this.#schedule(collection);
      } catch (error) {
        this.#warn(toMnemoError(error));
        this.#chores.delete(collection);
        this.#schedule(collection, { surely, delayMs: Math.min(2 * delayMs, LONGEST_RETRY_MS) });
      }
    };
    const chore = { timer: setTimeout(run, delayMs).unref(), again: false };
    this.#chores.set(collection, chore);
  }

  #warn({ message, hint }: MnemoError): void {
    if (this.#closed || message === this.#lastFailure) return;
    this.#lastFailure = message;
    this.#listeners.onWarning(`New turns are found only by their words for now. ${message} ${hint}`);
  }

  async #call<Name extends keyof Operations>(
    name: Name,
    ...values: Parameters<Operations[Name]>
  ): Promise<Awaited<ReturnType<Operations[Name]>>> {
    clearTimeout(this.#idleTimer);
    this.#calls++;
    try {
      const link = await this.#connect();
      return (await link.call(name, values)) as Awaited<ReturnType<Operations[Name]>>;
    } catch (error) {
      this.#download = undefined;
      throw this.#closed ? closedError() : toMnemoError(error);
    } finally {
      if (--this.#calls === 0 && !this.#closed)
        this.#idleTimer = setTimeout(() => this.#letGo(), IDLE_MS).unref();
    }
  }

  #connect(): Promise<Link> {
    if (this.#closed) throw closedError();
    const open = (): Promise<Link> => openLink(this.#home, this.#listeners);
    this.#link = this.#link?.then((link) => (link.alive ? link : open()), open) ?? open();
    return this.#link;
  }

  #letGo(): Promise<unknown> {
    clearTimeout(this.#idleTimer);
    this.#leaving = Promise.allSettled([
      this.#leaving.then(() => {}),
      this.#link?.then((link) => link.close()),
    ]);
    this.#link = undefined;
    return this.#leaving;
  }
}

const closedError = (): MnemoError =>
  new MnemoError("Search by meaning has been closed.", { code: "closed", hint: "Open it again." });

/** Keeps this process alive until `work` settles, or gives `undefined` once patience runs out. */
function awake<T>(work: Promise<T>, timeoutMs = FOREVER_MS): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.min(timeoutMs, FOREVER_MS));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
