import {
  type Choice,
  type Collection,
  type Embedder,
  existingVectorStores,
  openEmbedder,
} from "@mnemo/embeddings";
import { type Home, LiveSettings } from "@mnemo/home";
import { FILES } from "./collections.js";
import { CollectionKeeper, type Found, type KeeperContext, type Search } from "./keeper.js";
import { PassageReader } from "./passages.js";
import { outdatedPoints, whileWriting } from "./prune.js";

/** What can be asked of the engine, in a form that can cross to another process. */
export interface Operations {
  nearest(collection: Collection, search: Search): Promise<Found>;
  fill(collection: Collection, insist: boolean): Promise<void>;
  purge(collection: Collection): Promise<void>;
}

export type EngineOptions = Pick<KeeperContext, "owner" | "onWarning" | "onProgress" | "onLongHaul">;

/** All that is heavy in recall by meaning: the embedders, the stores and the backlog. */
export class Engine implements Operations {
  readonly #context: KeeperContext;
  readonly #closing = new AbortController();
  readonly #keepers = new Map<Collection, CollectionKeeper>();
  /** By their settings, so that collections share a model. */
  readonly #embedders = new Map<string, Promise<Embedder>>();
  readonly #opened: Embedder[] = [];

  constructor(home: Home, options: EngineOptions) {
    this.#context = {
      ...options,
      home,
      settings: new LiveSettings(home),
      signal: this.#closing.signal,
      embedder: (choice, insist) => this.#embedder(choice, insist),
      distrust: (choice) => this.#embedders.delete(JSON.stringify(choice)),
    };
  }

  nearest(collection: Collection, search: Search): Promise<Found> {
    return this.#keeper(collection).nearest(search);
  }

  fill(collection: Collection, insist: boolean): Promise<void> {
    return this.#keeper(collection).fill(insist);
  }

  /** Needs no embedder, and covers a store left by one that is no longer in use. */
  purge(collection: Collection): Promise<void> {
    const { home, settings } = this.#context;
    return whileWriting(home, collection, async () => {
      for await (const store of existingVectorStores(home, settings.current, collection)) {
        try {
          const outdated: string[][] = [];
          for (const file of FILES[collection](home)) {
            outdated.push(await outdatedPoints(store, new PassageReader(file)));
          }
          await store.remove(outdated.flat());
        } finally {
          await store.close();
        }
      }
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const keeper of this.#keepers.values()) await keeper.close();
    await Promise.allSettled(this.#opened.map((embedder) => embedder.close()));
  }

  #keeper(collection: Collection): CollectionKeeper {
    const keeper = this.#keepers.get(collection) ?? new CollectionKeeper(collection, this.#context);
    this.#keepers.set(collection, keeper);
    return keeper;
  }

  #embedder(choice: Choice, insist: boolean): Promise<Embedder> {
    const key = JSON.stringify(choice);
    const known = this.#embedders.get(key);
    if (known) return known;
    const { home, settings, signal, onProgress } = this.#context;
    const opening = openEmbedder(home, settings, choice, { signal, onProgress, insist });
    this.#embedders.set(key, opening);
    opening.then(
      (embedder) => this.#opened.push(embedder),
      () => this.#embedders.delete(key),
    );
    return opening;
  }
}
