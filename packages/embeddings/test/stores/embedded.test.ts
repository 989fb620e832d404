import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LoadedBlocks } from "../../src/stores/embedded/blocks.js";
import { QuantisedQuery, round } from "../../src/stores/embedded/dot.js";
import { encodeRecord } from "../../src/stores/embedded/records.js";
import { VectorFile } from "../../src/stores/embedded/vector-file.js";
import { idsIn, MODEL, pointOf, pointsOf, storesWith, vectorOf, vectorStoreContract } from "./contract.js";

const FILE = "index/conversation.vectors";
const bytesOf = (seed: number) =>
  Buffer.from(encodeRecord(pointOf(seed))).subarray(40, 40 + MODEL.dimensions);

describe("the embedded store", () => {
  vectorStoreContract(() => ({}));

  it("keeps one private file, with nothing in it of what was removed or replaced", async () => {
    const { home, open } = storesWith();
    const store = await open();
    const points = pointsOf(1500).map((point) => ({
      ...point,
      id: `${point.id}.`,
      digest: `${point.digest}.`,
    }));
    for (let start = 0; start < 1500; start += 150) await store.upsert(points.slice(start, start + 150));
    await store.upsert([pointOf(9000, { id: "turn-1." })]);
    const gone = [...points.keys()].filter((seed) => seed % 3 === 0 || seed > 1400);
    await store.remove(gone.map((seed) => `turn-${seed}.`));

    expect(readdirSync(home.path("index"))).toEqual(["conversation.vectors"]);
    expect(statSync(home.path(FILE)).mode & 0o777).toBe(0o600);
    const file = readFileSync(home.path(FILE));
    const traces = (seed: number) =>
      [bytesOf(seed), `digest-${seed}.`, `turn-${seed}.`].map((trace) => file.includes(trace));
    expect(traces(2)).toEqual([true, true, true]);
    expect(traces(1)).toEqual([false, false, true]);
    expect(gone.filter((seed) => traces(seed).includes(true))).toEqual([]);
  });

  it("reads again only the blocks that changed", async () => {
    const { home, open } = storesWith();
    const store = await open();
    await store.upsert(pointsOf(600));
    const [file, loaded] = [await VectorFile.at(home.path(FILE)), new LoadedBlocks()];
    const refresh = () => file.read(() => [...loaded.refresh(file)]);
    const before = await refresh();
    await store.upsert([pointOf(600)]);
    const after = await refresh();
    file.close();
    expect(after.map((block, at) => block === before[at])).toEqual([true, true, false]);
  });

  const flipVector = (path: string) => {
    const file = readFileSync(path);
    const at = file.indexOf(bytesOf(7));
    writeFileSync(path, file.fill(0x55, at, at + 8));
  };
  const harms: Record<string, (path: string) => void> = {
    deleted: (path) => rmSync(path),
    emptied: (path) => truncateSync(path),
    "cut short": (path) => truncateSync(path, 10_000),
    overwritten: (path) => writeFileSync(path, "not a database ".repeat(999)),
    "changed inside a vector": flipVector,
  };
  it.each(Object.entries(harms))(
    "says so when its file is %s, and then starts afresh",
    async (_name, harm) => {
      const { home, open } = storesWith();
      await (await open()).upsert(pointsOf(600), "all");
      const store = await open();
      harm(home.path(FILE));
      await expect(store.nearest(vectorOf(7), 1)).rejects.toMatchObject({ code: "store_lost" });
      const fresh = await open();
      expect([await fresh.count(), await fresh.progress()]).toEqual([0, undefined]);
    },
  );

  it("replaces a file that is unreadable when it is opened", async () => {
    const { home, open } = storesWith();
    await (await open()).close();
    harms.overwritten?.(home.path(FILE));
    expect(await (await open()).count()).toBe(0);
  });

  it("agrees with a map after any writes and removals", async () => {
    const run = fc.record({ remove: fc.boolean(), start: fc.nat(600), length: fc.nat(300) });
    const property = fc.asyncProperty(fc.array(run, { minLength: 3, maxLength: 6 }), async (runs) => {
      const { open } = storesWith();
      const [writer, reader] = [await open(), await open()];
      const held = new Map<string, number>();
      for (const [round, { remove, start, length }] of runs.entries()) {
        const seeds = Array.from({ length }, (_, at) => round * 1000 + start + at);
        const idOf = (seed: number) => `turn-${seed % 1000}`;
        await (remove
          ? writer.remove(seeds.map(idOf))
          : writer.upsert(seeds.map((seed) => pointOf(seed, { id: idOf(seed) }))));
        for (const seed of seeds) remove ? held.delete(idOf(seed)) : held.set(idOf(seed), seed);
        expect(await idsIn(reader)).toEqual([...held.keys()].sort());
        for (const [id, seed] of [...held].filter((_, at) => at % 37 === 0)) {
          expect(await reader.nearest(vectorOf(seed), 1)).toMatchObject([
            { id, score: expect.closeTo(1, 3) },
          ]);
        }
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 12 });
  });
});

it("multiplies packed bytes exactly, even at their extremes", () => {
  const value = fc.oneof(
    fc.constantFrom(-1, 0, 1),
    fc.integer({ min: -999, max: 999 }).map((n) => n / 999),
  );
  const property = fc.property(fc.array(fc.tuple(value, value), { maxLength: 40 }), (pairs) => {
    const vector = Float32Array.from(pairs, ([first]) => first);
    const query = round(vector, 63);
    const { values } = round(
      Float32Array.from(pairs, ([, second]) => second),
      127,
    );
    const plain = values.reduce((sum, value, at) => sum + value * query.values[at], 0);
    expect(new QuantisedQuery(vector).times(new Int32Array(values.buffer), 0)).toBe(plain * query.scale);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});
