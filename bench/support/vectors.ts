import { type Home, loadSettings } from "@mnemo/home";
import type { EmbeddingModel } from "../../packages/embeddings/src/stores/contract.js";
import { openVectorStore } from "../../packages/embeddings/src/stores/open.js";
import { PassageReader, START } from "../../packages/memory/src/meaning/passages.js";
import { seeded } from "./homes.js";

const PAGE = 5000;

export function randomVectors(count: number, { dimensions }: EmbeddingModel, seed: number): Float32Array {
  const random = seeded(seed);
  return new Float32Array(count * dimensions).map(() => random() - 0.5);
}

/** Gives every turn a random vector and marks it as embedded, which would take a real model hours. */
export async function fillWithRandomVectors(home: Home, model: EmbeddingModel): Promise<void> {
  const store = await openVectorStore(home, loadSettings(home), "conversation", model);
  const reader = new PassageReader({ name: "conversation", path: home.conversation });
  for (let place = START, seed = 1; ; seed++) {
    const page = reader.after(place.cursor, PAGE) ?? [];
    const last = page.at(-1);
    if (!last) return store.close();
    place = reader.advance(place, last.cursor);
    const vectors = randomVectors(page.length, model, seed);
    const points = page.map(({ point }, at) => ({
      ...point,
      vector: vectors.subarray(at * model.dimensions, (at + 1) * model.dimensions),
    }));
    await store.upsert(points, JSON.stringify({ conversation: { ...place, refused: [] } }));
  }
}

/** The baseline: the best dot product in one array of floats, with no filter and no ranking. */
export function bareScan(vectors: Float32Array, query: Float32Array): number {
  let best = Number.NEGATIVE_INFINITY;
  for (let start = 0; start < vectors.length; start += query.length) {
    let sum = 0;
    for (let at = 0; at < query.length; at++) sum += (query[at] as number) * (vectors[start + at] as number);
    if (sum > best) best = sum;
  }
  return best;
}
