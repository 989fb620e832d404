import { loadSettings, openHome } from "@mnemo/home";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import type {
  Collection,
  EmbeddingModel,
  PointFilter,
  StoreOptions,
  VectorPoint,
  VectorStore,
} from "../../src/stores/contract.js";
import { existingVectorStores, openVectorStore } from "../../src/stores/open.js";

// Not a multiple of 8, so that padding is exercised.
export const MODEL = { name: "test-model", dimensions: 21 };

export function vectorOf(seed: number, dimensions = MODEL.dimensions): Float32Array {
  return Float32Array.from(
    { length: dimensions },
    (_, at) => (Math.sin(seed * 12.9898 + (at + 1) * 78.233) * 43_758.5) % 1,
  );
}

export const pointOf = (seed: number, rest: Partial<VectorPoint> = {}): VectorPoint => ({
  id: `turn-${seed}`,
  source: "conversation",
  digest: `digest-${seed}`,
  vector: vectorOf(seed),
  ...rest,
});

export const pointsOf = (count: number): VectorPoint[] =>
  Array.from({ length: count }, (_, seed) => pointOf(seed));

export async function idsIn(store: VectorStore, source?: string): Promise<string[]> {
  const all: string[] = [];
  for await (const page of store.ids(source)) all.push(...page);
  return all.sort();
}

/** A scratch home and its stores, all gone when the test ends. */
export function storesWith(variables: Record<string, string> = {}) {
  const scratch = scratchHome();
  const home = openHome({ ...scratch.env, ...variables });
  const opened: VectorStore[] = [];
  onTestFinished(async () => {
    for (const store of opened) await store.close();
    scratch.remove();
  });
  const settings = (changed = {}) => loadSettings({ ...home, env: { ...home.env, ...changed } });
  return {
    home,
    async open(
      model: EmbeddingModel = MODEL,
      options: StoreOptions & { collection?: Collection; env?: object } = {},
    ) {
      const store = await openVectorStore(
        home,
        settings(options.env),
        options.collection ?? "conversation",
        model,
        options,
      );
      opened.push(store);
      return store;
    },
    /** How many points each existing store holds. */
    async existing(env = {}) {
      const counts: number[] = [];
      for await (const store of existingVectorStores(home, settings(env), "conversation")) {
        opened.push(store);
        counts.push(await store.count());
      }
      return counts;
    },
  };
}

function cosine(a: Float32Array, b: Float32Array): number {
  const dot = (x: Float32Array, y: Float32Array) =>
    x.reduce((sum, value, at) => sum + value * (y[at] ?? 0), 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** What every vector store does. `variables` chooses the store, afresh for each test. */
export function vectorStoreContract(variables: () => Record<string, string>): void {
  const stores = () => storesWith(variables());

  it("starts empty, and is not made by looking for it", async () => {
    const { open, existing } = stores();
    expect(await existing()).toEqual([]);
    const store = await open();
    await store.remove(["absent"]);
    await store.upsert([]);
    expect(await store.nearest(vectorOf(1), 5)).toEqual([]);
    expect([await store.count(), await store.progress(), await idsIn(store)]).toEqual([0, undefined, []]);
    expect(await existing()).toEqual([0]);
  });

  it("returns as many as asked for, best first, with their cosines", async () => {
    const store = await stores().open();
    const points = pointsOf(700);
    await store.upsert(points);
    const query = vectorOf(9000).map((value) => value * 7);
    const exact = new Map(points.map((point) => [point.id, cosine(query, point.vector)]));
    const best = [...exact.values()].sort((a, b) => b - a);
    const matches = await store.nearest(query, 25);
    expect(new Set(matches.map((match) => match.id)).size).toBe(25);
    for (const [rank, { id, score }] of matches.entries()) {
      expect(Math.abs(score - (exact.get(id) ?? 9))).toBeLessThan(0.01);
      expect(Math.abs(score - (best[rank] ?? 9))).toBeLessThan(0.01);
    }
    expect(await store.nearest(query, 0)).toEqual([]);
  });

  it.each<[PointFilter, string[]]>([
    [{ since: 2000 }, ["b", "c"]],
    [{ until: 2000 }, ["a", "old"]],
    [{ since: 0, until: 3000 }, ["a", "b"]],
    [{ person: "ZOE\u0308" }, ["a", "c"]],
    [{ person: "nobody" }, []],
    [{ mode: "voice" }, ["b", "c"]],
    [{ sources: ["notes", "imported"] }, ["b", "old"]],
    [{ sources: [] }, []],
    [{ person: "zoë", mode: "voice", since: 1, sources: ["conversation"] }, ["c"]],
  ])("applies %j before it takes the best", async (filter, expected) => {
    const store = await stores().open();
    const near = pointsOf(30).map((point) => ({ ...point, vector: vectorOf(0) }));
    await store.upsert([
      ...near,
      pointOf(101, { id: "a", ts: 1000, person: "Zoë", mode: "text" }),
      pointOf(102, { id: "b", ts: 2000, person: "Ada", mode: "voice", source: "imported" }),
      pointOf(103, { id: "c", ts: 1.8e12, person: "zoë", mode: "voice" }),
      pointOf(104, { id: "old", ts: -5, source: "notes" }),
    ]);
    const matches = await store.nearest(vectorOf(0), 2, filter);
    expect(matches.map((match) => match.id).sort()).toEqual(expected);
  });

  it("takes any text as an id, and replaces a point that is sent again", async () => {
    const store = await stores().open();
    const ids = ["0", "007", "7", "a/b?c", "日本語", "x'\"; --", "550e8400-e29b-41d4-a716-446655440000"];
    await store.upsert(
      ids.map((id, seed) => pointOf(seed, { id })),
      "first",
    );
    await store.upsert([pointOf(49, { id: "7" }), pointOf(50, { id: "7", source: "notes" })]);
    expect(await idsIn(store)).toEqual(ids.sort());
    expect(await store.count()).toBe(ids.length);
    expect(await store.digests(["7", "absent"])).toEqual(new Map([["7", "digest-50"]]));
    expect(await store.nearest(vectorOf(50), 1)).toEqual([
      { id: "7", source: "notes", score: expect.closeTo(1, 2) },
    ]);
  });

  it("lists and removes more than a page", async () => {
    const store = await stores().open();
    const points = pointsOf(5200).map((point, at) => (at % 1000 ? point : { ...point, source: "notes" }));
    const ids = points.map((point) => point.id);
    await store.upsert(points, "kept");
    expect(await idsIn(store)).toEqual([...ids].sort());
    expect(await idsIn(store, "notes")).toHaveLength(6);
    expect((await store.digests(ids)).size).toBe(5200);
    await store.remove(ids.slice(0, -3));
    const left = await store.nearest(vectorOf(5199), 10);
    expect(left.map((match) => match.id).sort()).toEqual(ids.slice(-3));
    expect([left[0]?.id, await store.count(), await store.progress()]).toEqual(["turn-5199", 3, "kept"]);
  });

  it("shows one opener what another has written and removed", async () => {
    const { open } = stores();
    const [reader, writer] = await Promise.all([open(), open()]);
    await writer.upsert(pointsOf(3), "three");
    expect((await reader.nearest(vectorOf(1), 1))[0]?.id).toBe("turn-1");
    await writer.remove(["turn-1"]);
    await writer.upsert([pointOf(8)]);
    const matches = await reader.nearest(vectorOf(8), 5);
    expect(matches.map((match) => match.id).sort()).toEqual(["turn-0", "turn-2", "turn-8"]);
    expect([matches[0]?.id, await reader.progress()]).toEqual(["turn-8", "three"]);
  });

  it("keeps its collections apart, each at its own model's size", async () => {
    const { open } = stores();
    await (await open()).upsert(pointsOf(2));
    const cache = await open({ name: "wide", dimensions: 1024 }, { collection: "tool-cache" });
    await cache.upsert([pointOf(5, { vector: vectorOf(5, 1024) })]);
    expect(await cache.nearest(vectorOf(5, 1024), 5)).toMatchObject([{ id: "turn-5" }]);
  });

  it.each([
    { ...MODEL, name: "same-size" },
    { ...MODEL, dimensions: 8 },
  ])("explains a change to %j, and starts afresh only when told to", async (model) => {
    const { open, existing } = stores();
    const before = await open();
    await before.upsert(pointsOf(2), "two");
    await expect(open(model)).rejects.toMatchObject({
      code: "other_model",
      message: expect.stringMatching(`test-model \\(21 .* ${model.name} \\(${model.dimensions} `),
    });
    await open(MODEL, { replace: true });
    expect(await existing()).toEqual([2]);
    const after = await open(model, { replace: true });
    await expect(before.upsert(pointsOf(1), "stale")).rejects.toMatchObject({ code: "store_lost" });
    expect([await after.count(), await after.progress()]).toEqual([0, undefined]);
  });

  it("refuses a batch that has a bad vector, and keeps none of it", async () => {
    const store = await stores().open();
    for (const vector of [vectorOf(1, 5), vectorOf(1).fill(Number.NaN, 3, 4)]) {
      await expect(store.upsert([pointOf(0), pointOf(1, { vector })], "moved")).rejects.toMatchObject({
        code: "bad_vector",
      });
      await expect(store.nearest(vector, 1)).rejects.toMatchObject({ code: "bad_vector" });
    }
    expect([await store.count(), await store.progress()]).toEqual([0, undefined]);
  });
}
