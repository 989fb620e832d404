import { setTimeout as sleep, setImmediate as yieldToLoop } from "node:timers/promises";
import {
  type Collection,
  chooseEmbedder,
  type Embedder,
  type EmbedderChoice,
  type EmbedderPool,
  embedderTimeout,
  type MeaningProgress,
  openVectorStore,
  type PointFilter,
  type PointMatch,
  type VectorStore,
} from "@mnemo/embeddings/internal";
import {
  errorCode,
  type Home,
  type LiveSettings,
  lowerPriority,
  makeFolder,
  runningHearth,
  tryLock,
} from "@mnemo/home/internal";
import { inTime } from "../within-time.js";
import { Backlog, FAR_BEHIND } from "./backlog.js";
import { FILES } from "./collections.js";
import { PassageReader } from "./passages.js";
import { whileWriting } from "./prune.js";
import { configurationOf, saveStamp, stampOf } from "./stamp.js";

export interface MeaningListeners {
  onWarning(message: string): void;
  onProgress(progress: MeaningProgress): void;
}

interface VectorIndexContext extends MeaningListeners {
  home: Home;
  settings: LiveSettings;
  signal: AbortSignal;
  embedders: EmbedderPool;
}

export interface VectorQuery {
  query: string;
  limit: number;
  filter?: PointFilter | undefined;
  /** The longest to wait for a few turns that have no vector yet. */
  graceMs: number;
  /** The longest to wait for an answer from the embedder, whose request is left to run. */
  answerMs?: number | undefined;
}

export interface VectorResult {
  matches: PointMatch[];
  /** The share of the collection that was searched, from 0 to 1. */
  coverage: number;
}

interface OpenIndex {
  embedder: Embedder;
  store: VectorStore;
  backlog: Backlog;
}

const MAX_REOPENINGS = 2;

/** The vectors of one collection. It reopens its embedder and its store when the settings change or the store is lost. */
export class VectorIndex {
  readonly #collection: Collection;
  readonly #context: VectorIndexContext;
  #current: { configuration: string; opening: Promise<OpenIndex> } | undefined;

  constructor(collection: Collection, context: VectorIndexContext) {
    this.#collection = collection;
    this.#context = context;
  }

  async nearest({ query, limit, filter, graceMs, answerMs }: VectorQuery): Promise<VectorResult> {
    const answered = async <T>(request: Promise<T>): Promise<T> => {
      const answer = await inTime(request, answerMs);
      if (answer === undefined) throw embedderTimeout(answerMs ?? 0);
      return answer;
    };
    const choice = chooseEmbedder(this.#context.settings.current, this.#collection);
    if (choice && answerMs) await answered(this.#context.embedders.get(choice, false));
    const found = await this.#use(false, async ({ embedder, store, backlog }) => {
      const vector = await answered(embedder.query(query));
      let size = await backlog.measure();
      if (size.remaining > 0 && size.remaining <= FAR_BEHIND) {
        await Promise.race([this.fill(false).catch(() => {}), sleep(graceMs, undefined, { ref: false })]);
        size = await backlog.measure();
      }
      const coverage = Math.max(0, 1 - size.remaining / (size.total || 1));
      return { matches: await store.nearest(vector, limit, filter), coverage };
    });
    return found ?? { matches: [], coverage: 1 };
  }

  /** Embeds all that is left. If another caller or process is doing so, it waits. `userWaits` retries earlier failures. */
  async fill(userWaits: boolean): Promise<void> {
    const { home, settings, signal } = this.#context;
    if (userWaits) await this.#use(true, async ({ backlog }) => backlog.retryRefused());
    makeFolder(home.path("index"));
    const path = home.path("index", `${this.#collection}.embedding.lock`);
    let lock = tryLock(path);
    for (let waits = 1; !lock; lock = tryLock(path), waits++) {
      await sleep(Math.min(10 * waits, 1000), undefined, { signal });
      if (userWaits) await this.#use(true, (opened) => this.#report(opened, true));
    }
    try {
      for (let more = true; more; await yieldToLoop()) {
        const stamp = stampOf(home, settings.current, this.#collection);
        const step = async (opened: OpenIndex): Promise<boolean> => {
          if (await opened.backlog.step()) return this.#report(opened, userWaits).then(() => true);
          saveStamp(home, this.#collection, stamp);
          return false;
        };
        more = (await this.#use(userWaits, step)) ?? false;
      }
    } finally {
      lock.release();
    }
  }

  async close(): Promise<void> {
    const opening = this.#current?.opening;
    this.#current = undefined;
    await opening?.then(({ store }) => store.close()).catch(() => {});
  }

  async #report({ backlog }: OpenIndex, awaited: boolean): Promise<void> {
    const { remaining, total } = await backlog.measure();
    if (remaining > FAR_BEHIND && !awaited) lowerPriority();
    this.#context.onProgress({ stage: "embed", done: Math.max(0, total - remaining), total });
  }

  /** Runs `work`, again if the store or the model changed under it. With no embedder, it is not run. */
  async #use<T>(userWaits: boolean, work: (opened: OpenIndex) => Promise<T>): Promise<T | undefined> {
    for (let reopenings = 0; ; reopenings++) {
      this.#context.signal.throwIfAborted();
      const settings = this.#context.settings.current;
      const choice = chooseEmbedder(settings, this.#collection);
      if (!choice) return undefined;
      const configuration = configurationOf(settings, this.#collection);
      if (this.#current?.configuration !== configuration) {
        const closed = this.close();
        this.#current = { configuration, opening: closed.then(() => this.#open(choice, userWaits)) };
      }
      const current = this.#current;
      let opened: OpenIndex | undefined;
      try {
        opened = await current.opening;
        return await work(opened);
      } catch (error) {
        const replaced = this.#current !== current;
        const changed = ["store_lost", "bad_vector"].includes(errorCode(error) ?? "");
        if (errorCode(error) === "bad_vector") this.#context.embedders.evict(choice);
        if (!replaced && (changed || !opened)) await this.close();
        if (!(changed || (replaced && opened)) || reopenings >= MAX_REOPENINGS) throw error;
      }
    }
  }

  async #open(choice: EmbedderChoice, userWaits: boolean): Promise<OpenIndex> {
    const { home, settings, onWarning } = this.#context;
    const collection = this.#collection;
    const embedder = await this.#context.embedders.get(choice, userWaits);
    // A search from a shell with other variables must not throw away the vectors that a running hearth uses.
    const replace = userWaits || (runningHearth(home)?.pid ?? process.ppid) === process.ppid;
    const store = await openVectorStore(home, settings.current, collection, embedder.model, { replace });
    const backlog = new Backlog({
      readers: FILES[collection](home).map((file) => new PassageReader(file)),
      embedder,
      store,
      whileWriting: (work) => whileWriting(home, collection, work),
      onWarning,
    });
    return { embedder, store, backlog };
  }
}
