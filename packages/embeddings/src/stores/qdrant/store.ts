import { createHash } from "node:crypto";
import * as z from "zod";
import {
  checkVector,
  type EmbeddingModel,
  foldName,
  type PointFilter,
  type PointMatch,
  type VectorPoint,
  type VectorStore,
} from "../contract.js";
import { type Ownership, type QdrantCollection, VECTOR } from "./collection.js";
import type { QdrantMethod } from "./server.js";

/** At 4,096 dimensions this is a third of the 32 MB that Qdrant takes in one request. */
const POINTS_A_REQUEST = 128;
const IDS_A_REQUEST = 1000;

/** The point that holds the progress record. It has no vector, so no search finds it. */
const PROGRESS = 0;
const NOT_PROGRESS = { must_not: [{ has_id: [PROGRESS] }] };

const stored = z.object({ payload: z.object({ id: z.string(), source: z.string(), digest: z.string() }) });
const matches = z.object({ points: z.array(stored.extend({ score: z.number() })) });
const page = z.object({
  points: z.array(stored),
  next_page_offset: z.union([z.string(), z.number()]).nullish(),
});
const progressPoints = z.array(
  z.object({ payload: z.object({ progress: z.string() }).optional().catch(undefined) }),
);

/** Qdrant takes only numbers and UUIDs. One derived from the id makes a retry overwrite. */
function uuidOf(id: string): string {
  const hex = createHash("sha256").update(id).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

function* slices<T>(items: readonly T[], size: number): Iterable<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

const toPoint = ({ id, source, digest, vector, ts, person, mode }: VectorPoint): object => ({
  id: uuidOf(id),
  vector: { [VECTOR]: [...vector] },
  payload: { id, source, digest, ts: ts && Math.floor(ts), person: person && foldName(person), mode },
});

function toFilter({ since, until, person, mode, sources }: PointFilter): { must: object[] } {
  const must: object[] = [];
  if (since !== undefined) must.push({ key: "ts", range: { gte: since } });
  if (until !== undefined) must.push({ key: "ts", range: { lt: until } });
  if (person !== undefined) must.push({ key: "person", match: { value: foldName(person) } });
  if (mode !== undefined) must.push({ key: "mode", match: { value: mode } });
  if (sources !== undefined) must.push({ key: "source", match: { any: [...sources] } });
  return { must };
}

export class QdrantStore implements VectorStore {
  readonly model: EmbeddingModel;
  readonly #collection: QdrantCollection;
  readonly #ownership: Ownership;

  constructor(collection: QdrantCollection, ownership: Ownership) {
    this.model = ownership.model;
    this.#collection = collection;
    this.#ownership = ownership;
  }

  async upsert(points: readonly VectorPoint[], progress?: string): Promise<void> {
    for (const point of points) checkVector(point.vector, this.model);
    const put = (batch: object[]) => this.#request("PUT", "/points?wait=true", { points: batch });
    const latest = [...new Map(points.map((point) => [point.id, point])).values()];
    for (const batch of slices(latest, POINTS_A_REQUEST)) await put(batch.map(toPoint));
    // On its own, and last: a request that spans shards can succeed in part.
    if (progress !== undefined) await put([{ id: PROGRESS, vector: {}, payload: { progress } }]);
  }

  async progress(): Promise<string | undefined> {
    const body = { ids: [PROGRESS], with_payload: true };
    const [point] = await this.#request("POST", "/points", body, progressPoints);
    return point?.payload?.progress;
  }

  async nearest(vector: Float32Array, limit: number, filter: PointFilter = {}): Promise<PointMatch[]> {
    checkVector(vector, this.model);
    if (limit < 1 || filter.sources?.length === 0) return [];
    const body = { query: [...vector], using: VECTOR, filter: toFilter(filter), limit, with_payload: true };
    const { points } = await this.#request("POST", "/points/query", body, matches);
    return points.map(({ payload: { id, source }, score }) => ({ id, source, score }));
  }

  async digests(ids: readonly string[]): Promise<Map<string, string>> {
    const digests = new Map<string, string>();
    for (const batch of slices(ids, IDS_A_REQUEST)) {
      const body = { ids: batch.map(uuidOf), with_payload: true };
      const points = await this.#request("POST", "/points", body, z.array(stored));
      for (const { payload } of points) digests.set(payload.id, payload.digest);
    }
    return digests;
  }

  async *ids(source?: string): AsyncIterable<string[]> {
    const filter = { ...NOT_PROGRESS, ...toFilter({ sources: source === undefined ? undefined : [source] }) };
    let offset: string | number | null = null;
    do {
      const body: object = { filter, offset, limit: IDS_A_REQUEST, with_payload: true };
      const { points, next_page_offset } = await this.#request("POST", "/points/scroll", body, page);
      if (points.length > 0) yield points.map(({ payload }) => payload.id);
      offset = next_page_offset ?? null;
    } while (offset !== null);
  }

  async remove(ids: readonly string[]): Promise<void> {
    for (const batch of slices(ids, IDS_A_REQUEST)) {
      await this.#request("POST", "/points/delete?wait=true", { points: batch.map(uuidOf) });
    }
  }

  async count(): Promise<number> {
    const body = { filter: NOT_PROGRESS, exact: true };
    return (await this.#request("POST", "/points/count", body, z.object({ count: z.number() }))).count;
  }

  /** Idle connections end by themselves, and keep no process alive. */
  async close(): Promise<void> {}

  async #request<T>(method: QdrantMethod, path: string, body: object, result?: z.ZodType<T>): Promise<T> {
    await this.#collection.confirm(this.#ownership);
    return this.#collection.request(method, path, body, result);
  }
}
