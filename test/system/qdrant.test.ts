import { randomUUID } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import type { QdrantDouble } from "@mnemo/testkit";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { normaliseAddress } from "../../packages/embeddings/src/stores/qdrant/server.js";
import {
  MODEL,
  pointsOf,
  storesWith,
  vectorOf,
  vectorStoreContract,
} from "../../packages/embeddings/test/stores/contract.js";
import { askQdrant, noSpecification, startTestQdrant } from "../support/qdrant.js";

/** Variables that name two collections of this test's own, which are dropped when it ends. */
function throwaway(server: { url: string; apiKey: string }) {
  const [conversation, cache] = [`mnemo-test-${randomUUID()}`, `mnemo-test-${randomUUID()}`];
  onTestFinished(async () => {
    const root = { url: normaliseAddress(server.url), apiKey: server.apiKey };
    for (const name of [conversation, cache]) await askQdrant(root, "DELETE", `/collections/${name}`);
  });
  return {
    QDRANT_URL: server.url,
    QDRANT_API_KEY: server.apiKey,
    MNEMO_CONVERSATION_COLLECTION: conversation,
    TOOL_CACHE_COLLECTION: cache,
  };
}

const { MNEMO_TEST_QDRANT_URL: realUrl = "", MNEMO_TEST_QDRANT_API_KEY: realKey = "" } = process.env;

describe.skipIf(!realUrl)("the Qdrant at MNEMO_TEST_QDRANT_URL", () => {
  vectorStoreContract(() => throwaway({ url: realUrl, apiKey: realKey }));
});

describe.skipIf(noSpecification)("the Qdrant store", () => {
  let qdrant: QdrantDouble;
  beforeAll(async () => {
    qdrant = await startTestQdrant("/behind/proxy");
  }, 300_000);
  afterEach(() => qdrant.up());
  afterAll(() => qdrant.close());

  const ask = (method: string, path: string, body?: object) =>
    askQdrant(qdrant, method, `/collections/${path}`, body);
  const setUp = (more = {}) => {
    const env = { ...throwaway(qdrant), ...more };
    return { ...storesWith(env), env, name: env.MNEMO_CONVERSATION_COLLECTION };
  };
  const makeAsTheOriginal = async (name: string) => {
    await ask("PUT", name, { vectors: { size: MODEL.dimensions, distance: "Cosine" } });
    const point = {
      id: randomUUID(),
      vector: [...vectorOf(1)],
      payload: { role: "user", content: "Theirs" },
    };
    await ask("PUT", `${name}/points?wait=true`, { points: [point] });
  };
  const operationsDuring = async (work: () => Promise<unknown>) => {
    qdrant.requests.length = 0;
    await work();
    return new Set(qdrant.requests.map((request) => request.operation));
  };

  vectorStoreContract(() => throwaway(qdrant));

  it("makes the usual collections with their model, shards, replicas and indexes, in silence", async () => {
    const warn = vi.spyOn(console, "warn");
    const { open } = storesWith({
      QDRANT_REMOTE_URL: `${qdrant.url}/`,
      QDRANT_API_KEY: qdrant.apiKey,
      MNEMO_QDRANT_SHARDS: "3",
      MNEMO_QDRANT_REPLICAS: "2",
    });
    await open();
    await open(MODEL, { collection: "tool-cache" });
    for (const name of ["mnemo-conversation", "mnemo-tool-cache"]) {
      const { config, payload_schema } = (await ask("GET", name)).result;
      expect(config).toMatchObject({
        params: { shard_number: 3, replication_factor: 2 },
        metadata: { mnemo: { model: MODEL } },
      });
      expect(Object.keys(payload_schema).sort()).toEqual(["mode", "person", "source", "ts"]);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  it("only looks at a collection that the original made, even when told to replace", async () => {
    const { open, existing, name } = setUp();
    await makeAsTheOriginal(name);
    const refusal = {
      code: "foreign_collection",
      message: expect.stringMatching(`${name}.*another program`),
      hint: expect.stringContaining("conversation_collection"),
    };
    const operations = await operationsDuring(async () => {
      await expect(open(MODEL, { replace: true })).rejects.toMatchObject(refusal);
      await expect(existing()).rejects.toMatchObject(refusal);
    });
    expect(operations).toEqual(new Set(["get_collection"]));
  });

  it("stops writing when the original remakes the collection under it", async () => {
    const { open, name } = setUp();
    const store = await open();
    await ask("DELETE", name);
    await expect(store.count()).rejects.toMatchObject({ code: "store_lost" });
    await makeAsTheOriginal(name);
    const operations = await operationsDuring(async () => {
      await expect(store.upsert(pointsOf(1))).rejects.toMatchObject({ code: "store_lost" });
      await expect(store.remove(["turn-0"])).rejects.toMatchObject({ code: "store_lost" });
    });
    expect(operations).toEqual(new Set(["get_collection"]));
  });

  it("leaves another home's collection alone, and knows its own after index/ is deleted", async () => {
    const { home, open, env } = setUp();
    await (await open()).upsert(pointsOf(2));
    await expect(
      storesWith(env).open({ name: "other", dimensions: 4 }, { replace: true }),
    ).rejects.toMatchObject({
      code: "foreign_collection",
      message: expect.stringContaining("another mnemo home"),
    });
    rmSync(home.path("index"), { recursive: true, force: true });
    expect(await (await open()).count()).toBe(2);
  });

  it("does not let the tool cache take the conversation's collection", async () => {
    const { open, name } = setUp();
    await open();
    const clash = { collection: "tool-cache", replace: true, env: { TOOL_CACHE_COLLECTION: name } } as const;
    await expect(open({ name: "other", dimensions: 4 }, clash)).rejects.toThrow(
      "in use for this home's conversation",
    );
  });

  it("adds the indexes to a collection whose making was cut short", async () => {
    const { open, name } = setUp();
    await open();
    const { config } = (await ask("GET", name)).result;
    await ask("DELETE", name);
    await ask("PUT", name, { vectors: config.params.vectors, metadata: config.metadata });
    expect(await (await open()).nearest(vectorOf(1), 1, { person: "Ada", since: 0 })).toEqual([]);
  });

  it("finds, for forgetting, the stores of earlier settings, and names one that it cannot reach", async () => {
    const { home, open, existing, name } = setUp();
    await (await open(MODEL, { env: { QDRANT_URL: "" } })).upsert(pointsOf(1));
    await (await open()).upsert(pointsOf(2));
    expect(await existing({ MNEMO_CONVERSATION_COLLECTION: "renamed" })).toEqual([1, 2]);
    await expect(existing({ QDRANT_URL: "" })).rejects.toMatchObject({
      message: expect.stringContaining(`${name} in Qdrant at ${qdrant.url}`),
      hint: expect.stringContaining("qdrant.json"),
    });
    const ledger = JSON.parse(readFileSync(home.path("qdrant.json"), "utf8"));
    writeFileSync(home.path("qdrant.json"), JSON.stringify({ ...ledger, collections: [] }));
    expect(await existing({ QDRANT_URL: "" })).toEqual([1]);
  });

  it("does not take a wrong path's 404 for an empty server", async () => {
    const { existing } = setUp({ QDRANT_URL: new URL(qdrant.url).origin });
    await expect(existing()).rejects.toMatchObject({
      code: "qdrant_refused",
      message: expect.stringContaining("404"),
    });
  });

  it.each([
    ["", "needs a key (HTTP 401: Must provide"],
    ["a-wrong-key", "refused the key (HTTP 401: Invalid API key"],
    ["two\nlines", "a character that cannot be sent"],
  ])("gives the reason when the key is %j", async (QDRANT_API_KEY, reason) => {
    await expect(setUp({ QDRANT_API_KEY }).open()).rejects.toThrow(reason);
  });

  it.each([
    [408, "Timeout: Update operation timed out", /later/],
    [429, "Rate limiting exceeded", /later/],
    [507, "No space left on device", /more disk/],
  ])("does not blame the settings for HTTP %i", async (status, reason, hint) => {
    const store = await setUp().open();
    qdrant.refuse(status, reason);
    await expect(store.upsert(pointsOf(1))).rejects.toMatchObject({
      message: expect.stringContaining(reason),
      hint: expect.stringMatching(hint),
    });
  });

  it("names Qdrant while it is down or silent, and goes on when it is back", async () => {
    const { home, open } = setUp();
    const store = await open();
    await store.upsert(pointsOf(1), "one");
    qdrant.down();
    await expect(store.upsert(pointsOf(2), "two")).rejects.toThrow(
      `Qdrant at ${qdrant.url} cannot be reached`,
    );
    qdrant.up();
    expect([await store.count(), await store.progress()]).toEqual([1, "one"]);
    qdrant.stall();
    writeFileSync(home.config, "[qdrant]\ntimeout_seconds = 0.2\n");
    await expect(open()).rejects.toThrow("did not answer in 0.2 s");
    qdrant.up();
    await expect.poll(() => store.count()).toBe(1);
  });

  it("is tested by a server that refuses what Qdrant would", async () => {
    const { name } = setUp();
    await makeAsTheOriginal(name);
    const put = (point: object) => ask("PUT", `${name}/points?wait=true`, { points: [point] });
    const filter = { must: [{ key: "role", match: { value: "user" } }] };
    expect((await put({ id: "turn-1", vector: [...vectorOf(1)] })).error).toContain("uuid");
    expect((await put({ id: 1, vector: [1, 2] })).error).toContain("expected dim: 21, got 2");
    expect((await ask("POST", `${name}/points/count`, { filter })).error).toContain("Index required");
    expect((await ask("POST", `${name}/points/count`, { exakt: true })).error).toContain(
      "additional properties",
    );
    expect((await ask("POST", `${name}/points/count?exact=true`, {})).error).toContain("unknown parameter");
    expect((await ask("POST", `${name}/points/search`, {})).code).toBe(404);
  });
});
