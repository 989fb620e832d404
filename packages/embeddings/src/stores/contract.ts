import { MnemoError } from "@mnemo/home";

export type Collection = "conversation" | "tool-cache";

/** The embedder whose vectors a store holds. Two models can share a size, so the name counts too. */
export interface EmbeddingModel {
  name: string;
  dimensions: number;
}

/** A point must meet every condition that is given. A point that lacks a field fails any condition on it. */
export interface PointFilter {
  /** In milliseconds, inclusive. */
  since?: number | undefined;
  /** In milliseconds, exclusive. */
  until?: number | undefined;
  /** In any letter case. */
  person?: string | undefined;
  mode?: string | undefined;
  sources?: readonly string[] | undefined;
}

/** A store holds no text: a match is read from the file that it came from. */
export interface VectorPoint {
  /** Unique in the collection, whatever the source. */
  id: string;
  source: string;
  /** Of the text that was embedded. */
  digest: string;
  vector: Float32Array;
  ts?: number | undefined;
  person?: string | undefined;
  mode?: string | undefined;
}

export interface PointMatch {
  id: string;
  source: string;
  /** The cosine, to within 0.01. */
  score: number;
}

/**
 * Calls reject with a `MnemoError`. Its code is `store_lost` once the store has been deleted, damaged or replaced:
 * close it, open it again and go on from the progress found there.
 */
export interface VectorStore {
  readonly model: EmbeddingModel;
  /** Adds points, or replaces those of the same id. `progress` is never saved without them. */
  upsert(points: readonly VectorPoint[], progress?: string): Promise<void>;
  /** The last `progress` given to `upsert`. It is stored with the points, so a lost store loses it too. */
  progress(): Promise<string | undefined>;
  /** The best first, among the points that pass the filter. */
  nearest(vector: Float32Array, limit: number, filter?: PointFilter): Promise<PointMatch[]>;
  /** By id, for those that are there. */
  digests(ids: readonly string[]): Promise<Map<string, string>>;
  /** Every id, or those of one source, a page at a time. */
  ids(source?: string): AsyncIterable<string[]>;
  /** Leaves nothing of these points, or of vectors replaced earlier. It may rewrite the store: give all at once. */
  remove(ids: readonly string[]): Promise<void>;
  count(): Promise<number>;
  close(): Promise<void>;
}

export interface StoreOptions {
  /** Start afresh if the store holds another model's vectors, rather than reject with `other_model`. */
  replace?: boolean;
}

export const sameModel = (one: EmbeddingModel, other: EmbeddingModel): boolean =>
  one.name === other.name && one.dimensions === other.dimensions;

/** A person's name as stores compare it. */
export const foldName = (person: string): string => person.normalize("NFC").toLowerCase();

const describe = (model: EmbeddingModel): string => `${model.name} (${model.dimensions} dimensions)`;

const REINDEX = "Run `mnemo memory reindex`.";

export const otherModel = (place: string, held: EmbeddingModel, wanted: EmbeddingModel): MnemoError =>
  new MnemoError(`${place} was made for ${describe(held)}, and the embedder is now ${describe(wanted)}.`, {
    code: "other_model",
    hint: REINDEX,
  });

export const storeLost = (place: string, cause?: unknown): MnemoError =>
  new MnemoError(`${place} was deleted, damaged or replaced.`, { code: "store_lost", hint: REINDEX, cause });

export function checkVector(vector: Float32Array, model: EmbeddingModel): void {
  if (vector.length === model.dimensions && vector.every(Number.isFinite)) return;
  const fault =
    vector.length === model.dimensions ? "holds something other than numbers" : `has ${vector.length}`;
  throw new MnemoError(`The index is for ${describe(model)}, but a vector from the embedder ${fault}.`, {
    code: "bad_vector",
    hint: "Check which model the embedder serves, then run `mnemo memory reindex`.",
  });
}
