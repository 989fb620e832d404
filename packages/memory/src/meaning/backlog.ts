import type { Stats } from "node:fs";
import type { Embedder, VectorStore } from "@mnemo/embeddings";
import * as z from "zod";
import { onlyGrew } from "../log/tracker.js";
import { type Passage, type PassageReader, START } from "./passages.js";
import { outdatedPoints } from "./prune.js";

const BATCH = 32;
/** How many passages to look at in one step while they all have their vectors, as after a rewrite. */
const SKIM = 1024;
const RECENT_TURNS = 64;
/** In bytes: more than a second or so of work. */
export const FAR_BEHIND = 32 * 1024;
const MOST_REFUSED = 100;

/** For each file: how far it is embedded, and the cursors of lines before that which the embedder refused. */
const marksSchema = z.record(
  z.string(),
  z.object({ cursor: z.string(), checksum: z.number(), refused: z.array(z.string()) }),
);
type Marks = z.infer<typeof marksSchema>;
type Mark = Marks[string];

const UNREAD: Mark = { ...START, refused: [] };

/** A file as a step found it. */
interface Visit {
  reader: PassageReader;
  mark: Mark;
  stat: Stats | undefined;
}

export interface BacklogParts {
  readers: PassageReader[];
  embedder: Embedder;
  store: VectorStore;
  whileWriting<T>(work: () => Promise<T>): Promise<T>;
  onWarning(message: string): void;
}

/** Carries a collection's files into its store, a batch at a time. All that it has done is recorded in the store. */
export class Backlog {
  readonly #parts: BacklogParts;
  #reach = BATCH;
  /** Each file's size when its latest turns were last embedded out of order. */
  readonly #previewed = new Map<PassageReader, number>();
  readonly #retried = new Set<PassageReader>();

  constructor(parts: BacklogParts) {
    this.#parts = parts;
  }

  /** In bytes. */
  async measure(): Promise<{ remaining: number; total: number }> {
    const marks = await this.#marks();
    const sizes = { remaining: 0, total: 0 };
    for (const reader of this.#parts.readers) {
      const mark = marks[reader.name] ?? UNREAD;
      const size = reader.size();
      sizes.total += size;
      sizes.remaining += (await reader.holds(mark)) ? reader.remaining(mark.cursor) : Math.max(size, 1);
    }
    return sizes;
  }

  /** Gives the passages that were refused one more try. */
  forgive(): void {
    this.#retried.clear();
  }

  /** Does the most urgent piece of work, or returns false if there is none. One process may call it at a time. */
  async step(): Promise<boolean> {
    const marks = await this.#marks();
    const files = this.#parts.readers.map((reader) => ({
      reader,
      mark: marks[reader.name] ?? UNREAD,
      stat: reader.stat(),
    }));
    for (const { reader, mark } of files) {
      if (await reader.holds(mark)) continue;
      await this.#startOver(reader);
      return true;
    }
    // The shortest queue goes first, so that what was just said never waits for an import.
    const [next] = files
      .map((file) => ({ ...file, remaining: file.reader.remaining(file.mark.cursor) }))
      .filter(({ remaining }) => remaining > 0)
      .sort((one, other) => one.remaining - other.remaining);
    const unseen = files.find(({ reader }) => next && this.#previewed.get(reader) !== reader.size());
    const owed = files.find(({ reader, mark }) => mark.refused.length > 0 && !this.#retried.has(reader));
    if (unseen) await this.#preview(unseen);
    else if (next) await this.#advance(next);
    else if (owed) await this.#retry(owed);
    return Boolean(next ?? owed);
  }

  async #startOver(reader: PassageReader): Promise<void> {
    const { store, whileWriting } = this.#parts;
    await whileWriting(async () => {
      const outdated = await outdatedPoints(store, reader);
      if (outdated.length > 0) await store.remove(outdated);
      await store.upsert([], await this.#marksWith(reader, UNREAD));
    });
  }

  /** Embeds the end of a file that is far behind. */
  async #preview(visit: Visit): Promise<void> {
    const { reader, mark } = visit;
    const size = reader.size();
    if (reader.remaining(mark.cursor) > FAR_BEHIND) {
      const missing = await this.#missing(reader.latest(RECENT_TURNS));
      while (missing.length > 0) await this.#embed(visit, missing.splice(-BATCH), () => mark);
    }
    this.#previewed.set(reader, size);
  }

  async #advance(visit: Visit): Promise<void> {
    const { reader, mark } = visit;
    const page = reader.after(mark.cursor, this.#reach) ?? [];
    const missing = await this.#missing(page);
    this.#reach = missing.length === 0 ? SKIM : BATCH;
    const last = missing.length > BATCH ? missing[BATCH - 1] : page.at(-1);
    if (!last) return;
    const place = reader.advance(mark, last.cursor);
    await this.#embed(visit, missing.slice(0, BATCH), (refused) => ({
      ...place,
      refused: [...mark.refused, ...refused].slice(-MOST_REFUSED),
    }));
  }

  async #retry(visit: Visit): Promise<void> {
    const { reader, mark } = visit;
    const missing = await this.#missing(mark.refused.flatMap((cursor) => reader.at(cursor)));
    const refused = await this.#embed(visit, missing, (refused) => ({ ...mark, refused }));
    this.#retried.add(reader);
    if (refused.length === 0) return;
    const turns = refused.length === 1 ? "1 turn" : `${refused.length} turns`;
    this.#parts.onWarning(`The embedder refuses ${turns} (${reader.name}), which only words will find.`);
  }

  async #missing(passages: Passage[]): Promise<Passage[]> {
    const wanted = passages.filter(({ text }) => text !== "");
    const held = await this.#parts.store.digests(wanted.map(({ point }) => point.id));
    return wanted.filter(({ point }) => held.get(point.id) !== point.digest);
  }

  /** Saves the passages' vectors and a new mark together. Returns the cursors of those that were refused. */
  async #embed(
    { reader, stat }: Visit,
    passages: Passage[],
    mark: (refused: string[]) => Mark,
  ): Promise<string[]> {
    const { embedder, store, whileWriting } = this.#parts;
    const vectors = passages.length > 0 ? await embedder.documents(passages.map(({ text }) => text)) : [];
    const refused = passages.filter((_, index) => !vectors[index]).map(({ cursor }) => cursor);
    const points = passages.flatMap(({ point }, index) => {
      const vector = vectors[index];
      return vector ? [{ ...point, vector }] : [];
    });
    await whileWriting(async () => {
      // If the file was rewritten meanwhile, these may be the very turns that were forgotten.
      if (onlyGrew(stat, reader.stat()))
        await store.upsert(points, await this.#marksWith(reader, mark(refused)));
    });
    return refused;
  }

  async #marksWith(reader: PassageReader, mark: Mark): Promise<string> {
    return JSON.stringify({ ...(await this.#marks()), [reader.name]: mark });
  }

  async #marks(): Promise<Marks> {
    const saved = await this.#parts.store.progress();
    try {
      return marksSchema.parse(JSON.parse(saved ?? "{}"));
    } catch {
      return {};
    }
  }
}
