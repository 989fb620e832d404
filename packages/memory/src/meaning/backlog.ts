import type { Stats } from "node:fs";
import type { Embedder, VectorStore } from "@mnemo/embeddings";
import * as z from "zod";
import { onlyGrew } from "../log/tracker.js";
import { type Passage, type PassageReader, START } from "./passages.js";
import { outdatedPoints } from "./prune.js";

const BATCH = 32;
/** How many passages to look at in one step while they all have their vectors, as after a rewrite. */
const SKIP_BATCH = 1024;
const RECENT_TURNS = 64;
/** In bytes: more than a second or so of work. */
export const FAR_BEHIND = 32 * 1024;
const MAX_REFUSED = 100;

/** For each file: how far it is embedded, and the cursors of lines before that which the embedder refused. */
const progressSchema = z.record(
  z.string(),
  z.object({ cursor: z.string(), checksum: z.number(), refused: z.array(z.string()) }),
);
type StoreProgress = z.infer<typeof progressSchema>;
type FileProgress = StoreProgress[string];

const UNREAD: FileProgress = { ...START, refused: [] };

/** A file as a step found it. */
interface FileState {
  reader: PassageReader;
  progress: FileProgress;
  stat: Stats | undefined;
}

export interface BacklogOptions {
  readers: PassageReader[];
  embedder: Embedder;
  store: VectorStore;
  whileWriting<T>(work: () => Promise<T>): Promise<T>;
  onWarning(message: string): void;
}

/** Embeds a collection's files a batch at a time. Its progress is saved in the store, with the vectors. */
export class Backlog {
  readonly #options: BacklogOptions;
  #pageSize = BATCH;
  /** Each file's size when its latest turns were last embedded out of order. */
  readonly #latestEmbeddedAt = new Map<PassageReader, number>();
  readonly #retried = new Set<PassageReader>();

  constructor(options: BacklogOptions) {
    this.#options = options;
  }

  /** In bytes. */
  async measure(): Promise<{ remaining: number; total: number }> {
    const savedProgress = await this.#savedProgress();
    const sizes = { remaining: 0, total: 0 };
    for (const reader of this.#options.readers) {
      const progress = savedProgress[reader.name] ?? UNREAD;
      const size = reader.size();
      sizes.total += size;
      sizes.remaining += (await reader.isValid(progress))
        ? reader.remaining(progress.cursor)
        : Math.max(size, 1);
    }
    return sizes;
  }

  /** Gives the passages that were refused one more try. */
  retryRefused(): void {
    this.#retried.clear();
  }

  /** Does the most urgent piece of work, or returns false if there is none. One process may call it at a time. */
  async step(): Promise<boolean> {
    const savedProgress = await this.#savedProgress();
    const files = this.#options.readers.map((reader) => ({
      reader,
      progress: savedProgress[reader.name] ?? UNREAD,
      stat: reader.stat(),
    }));
    for (const { reader, progress } of files) {
      if (await reader.isValid(progress)) continue;
      await this.#startOver(reader);
      return true;
    }
    // The shortest queue goes first, so that what was just said never waits for an import.
    const [next] = files
      .map((file) => ({ ...file, remaining: file.reader.remaining(file.progress.cursor) }))
      .filter(({ remaining }) => remaining > 0)
      .sort((one, other) => one.remaining - other.remaining);
    const unseen = files.find(({ reader }) => next && this.#latestEmbeddedAt.get(reader) !== reader.size());
    const refusing = files.find(
      ({ reader, progress }) => progress.refused.length > 0 && !this.#retried.has(reader),
    );
    if (unseen) await this.#embedLatest(unseen);
    else if (next) await this.#advance(next);
    else if (refusing) await this.#retry(refusing);
    return Boolean(next ?? refusing);
  }

  async #startOver(reader: PassageReader): Promise<void> {
    const { store, whileWriting } = this.#options;
    await whileWriting(async () => {
      const outdated = await outdatedPoints(store, reader);
      if (outdated.length > 0) await store.remove(outdated);
      await store.upsert([], await this.#progressWith(reader, UNREAD));
    });
  }

  /** Embeds the end of a file that is far behind. */
  async #embedLatest(file: FileState): Promise<void> {
    const { reader, progress } = file;
    const size = reader.size();
    if (reader.remaining(progress.cursor) > FAR_BEHIND) {
      const missing = await this.#missing(reader.latest(RECENT_TURNS));
      while (missing.length > 0) await this.#embed(file, missing.splice(-BATCH), () => progress);
    }
    this.#latestEmbeddedAt.set(reader, size);
  }

  async #advance(file: FileState): Promise<void> {
    const { reader, progress } = file;
    const page = reader.after(progress.cursor, this.#pageSize) ?? [];
    const missing = await this.#missing(page);
    this.#pageSize = missing.length === 0 ? SKIP_BATCH : BATCH;
    const last = missing.length > BATCH ? missing[BATCH - 1] : page.at(-1);
    if (!last) return;
    const place = reader.advance(progress, last.cursor);
    await this.#embed(file, missing.slice(0, BATCH), (refused) => ({
      ...place,
      refused: [...progress.refused, ...refused].slice(-MAX_REFUSED),
    }));
  }

  async #retry(file: FileState): Promise<void> {
    const { reader, progress } = file;
    const missing = await this.#missing(progress.refused.flatMap((cursor) => reader.at(cursor)));
    const refused = await this.#embed(file, missing, (refused) => ({ ...progress, refused }));
    this.#retried.add(reader);
    if (refused.length === 0) return;
    const turns = refused.length === 1 ? "1 turn" : `${refused.length} turns`;
    this.#options.onWarning(`The embedder refuses ${turns} (${reader.name}), which only words will find.`);
  }

  async #missing(passages: Passage[]): Promise<Passage[]> {
    const wanted = passages.filter(({ text }) => text !== "");
    const held = await this.#options.store.digests(wanted.map(({ point }) => point.id));
    return wanted.filter(({ point }) => held.get(point.id) !== point.digest);
  }

  /** Saves the passages' vectors and the file's progress together. Returns the cursors of those that were refused. */
  async #embed(
    { reader, stat }: FileState,
    passages: Passage[],
    progress: (refused: string[]) => FileProgress,
  ): Promise<string[]> {
    const { embedder, store, whileWriting } = this.#options;
    const vectors = passages.length > 0 ? await embedder.documents(passages.map(({ text }) => text)) : [];
    const refused = passages.filter((_, index) => !vectors[index]).map(({ cursor }) => cursor);
    const points = passages.flatMap(({ point }, index) => {
      const vector = vectors[index];
      return vector ? [{ ...point, vector }] : [];
    });
    await whileWriting(async () => {
      // If the file was rewritten meanwhile, these may be the very turns that were forgotten.
      if (onlyGrew(stat, reader.stat()))
        await store.upsert(points, await this.#progressWith(reader, progress(refused)));
    });
    return refused;
  }

  async #progressWith(reader: PassageReader, progress: FileProgress): Promise<string> {
    return JSON.stringify({ ...(await this.#savedProgress()), [reader.name]: progress });
  }

  async #savedProgress(): Promise<StoreProgress> {
    const saved = await this.#options.store.progress();
    try {
      return progressSchema.parse(JSON.parse(saved ?? "{}"));
    } catch {
      return {};
    }
  }
}
