import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { LiveSettings } from "@mnemo/home";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { Recall, ToolCache } from "../src/internal.js";
import { callOf } from "../src/tool-cache/call.js";
import { jsonLines, scratchHome } from "./scratch.js";

const NOON = Date.parse("2026-03-10T12:00:00Z");
const call = (tool, args, result, more = {}) => ({
  ts: "2026-03-10T11:00:00.123456Z",
  tool,
  arguments: JSON.stringify(args),
  result,
  response_id: null,
  ...more,
});

function setUp(calls = []) {
  const home = scratchHome();
  writeFileSync(home.toolTurns, jsonLines(calls));
  const recall = new Recall(home);
  onTestFinished(() => recall.close());
  const clock = { now: NOON };
  const open = () => new ToolCache(home, new LiveSettings(home), recall, () => new Date(clock.now));
  const resultOf = async (...question) => (await open().lookup(...question)).hit?.result;
  return { home, clock, open, resultOf };
}

it("gives a call one id however its arguments are spelt, and other arguments another", () => {
  const object = fc.dictionary(
    fc.string(),
    fc.jsonValue({ maxDepth: 2 }).filter((value) => !/e\+|\d{16}/.test(JSON.stringify(value))),
  );
  const property = fc.property(object, (args) => {
    const spellings = [
      args,
      JSON.stringify(Object.fromEntries(Object.entries(args).reverse()), null, 2),
      JSON.stringify(JSON.stringify(args)),
    ];
    expect(new Set(spellings.map((spelling) => callOf("tool", spelling).id)).size).toBe(1);
    expect(callOf("tool", { args }).id).not.toBe(callOf("tool", args).id);
  });
  fc.assert(property, { seed: 2088 });
  expect(callOf("post", '{"id":12345678901234567890}').id).not.toBe(
    callOf("post", '{"id":12345678901234567891}').id,
  );
});

it("lists each call of the original's log once, start after start, and gives its latest result", async () => {
  const { home, open, resultOf } = setUp([
    call("weather", { city: "Leeds", days: 2 }, "Rain"),
    call("weather", { days: 2, city: "Leeds" }, "Sleet"),
    call("weather", JSON.stringify({ city: "Leeds", days: 2 }), ""),
    call("", {}, "No tool"),
  ]);
  appendFileSync(home.toolTurns, '\n{"ts":"2026-03-10T11');
  for (let start = 0; start < 3; start++) await open().sync();
  const listed = readFileSync(home.path("index/tool-calls.jsonl"), "utf8").trim().split("\n");
  expect(listed.map((line) => JSON.parse(line).text)).toEqual(['weather: {"city":"Leeds","days":2}']);
  expect(await resultOf("weather", { city: "Leeds", days: 2 })).toBe("Sleet");
});

it("has no hit for another tool, other arguments, a failure, an empty result or memory's own", async () => {
  const { open, resultOf } = setUp([
    call("read", { path: "a" }, "A"),
    call("read", { path: "b" }, "Denied", { ok: false }),
    call("read", { path: "c" }, " \n"),
    call("search_memory", { path: "a" }, "Recalled"),
    call("recollect", { path: "a" }, "Recalled", { server: "cozy-presence" }),
  ]);
  expect(await resultOf("read", { path: "a" })).toBe("A");
  for (const tool of ["write", "search_memory", "recollect"])
    expect(await resultOf(tool, { path: "a" }, 0)).toBeUndefined();
  for (const path of ["b", "c", "d"]) expect(await resultOf("read", { path }, 0)).toBeUndefined();
  await expect(open().store("memory/search_memory", {}, "Recalled")).rejects.toThrow("not cached");
  await expect(open().store("read", {}, "")).rejects.toThrow("empty");
  await expect(open().store("read", {}, "x".repeat(2 ** 20))).rejects.toThrow("limit");
});

it("keeps apart two servers' tools of one name", async () => {
  const { open, resultOf } = setUp(
    ["home", "work"].map((server) => call("read", {}, `At ${server}`, { server })),
  );
  expect(await resultOf("home/read", {})).toBe("At home");
  expect(await open().lookup("read", {})).toEqual({
    note: expect.stringContaining("work/read or home/read"),
  });
});

it("lets a result expire, by the setting", async () => {
  const { home, clock, resultOf } = setUp([call("read", {}, "A")]);
  clock.now += 7 * 86_400_000;
  expect(await resultOf("read", {})).toBeUndefined();
  writeFileSync(home.config, "[tool_cache]\nexpiry_seconds = 700000");
  expect(await resultOf("read", {})).toBe("A");
});

it("withdraws a result for good, and takes a newer one", async () => {
  const { home, clock, open, resultOf } = setUp([call("read", {}, "Recorded")]);
  const id = await open().store("read", "{ }", "Stored");
  expect(await resultOf("read", {})).toBe("Stored");
  expect([await open().invalidate(id), await open().invalidate(id)]).toEqual([true, false]);
  expect(await resultOf("read", {})).toBeUndefined();
  clock.now += 1000;
  appendFileSync(home.toolTurns, jsonLines([call("read", {}, "Anew", { ts: new Date(clock.now) })]));
  expect(await resultOf("read", {})).toBe("Anew");
});

it("finds a call behind many large results", async () => {
  const { resultOf } = setUp(
    Array.from({ length: 40 }, (_, n) => call("read", { n }, `${n}`.repeat(n * 3000 + 1))),
  );
  expect(await resultOf("read", { n: 0 })).toBe("0");
  expect(await resultOf("read", { n: 30 })).toBe("30".repeat(90_001));
});

it("reaches back 5,000 calls, and no further", async () => {
  const second = (n) => ({ ts: new Date(NOON - (6000 - n) * 1000).toISOString() });
  const { resultOf } = setUp(Array.from({ length: 5001 }, (_, n) => call("read", { n }, "kept", second(n))));
  expect(await resultOf("read", { n: 1 }, 1)).toBe("kept");
  expect(await resultOf("read", { n: 0 }, 1)).toBeUndefined();
});

it("reaches back 32 MiB, and no further", async () => {
  const mebibyte = "x".repeat(2 ** 20);
  const { resultOf } = setUp(Array.from({ length: 33 }, (_, n) => call("read", { n }, mebibyte)));
  expect(await resultOf("read", { n: 1 }, 1)).toHaveLength(2 ** 20);
  expect(await resultOf("read", { n: 0 }, 1)).toBeUndefined();
});
