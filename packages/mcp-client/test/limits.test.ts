import { text } from "node:stream/consumers";
import { expect, it, onTestFinished, vi } from "vitest";
import { configOf, listen, never, poolOf, rawServer } from "./support.js";

const silence = () => new Promise(() => {});
const initialize = ({ protocolVersion, clientInfo }) => ({
  protocolVersion,
  capabilities: { tools: {}, resources: {} },
  serverInfo: clientInfo,
});

async function connected(methods) {
  return poolOf([configOf("s", await rawServer({ initialize, ...methods }, "websocket"))]);
}

/** Starts something on a false clock, and gives its outcome, which must come at the limit and no sooner. */
async function after(seconds, start) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const ended = vi.fn((outcome) => outcome);
  const outcome = start().then(ended, ended);
  await vi.advanceTimersByTimeAsync(0);
  await vi.advanceTimersByTimeAsync(seconds * 1000 - 1);
  expect(ended).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  vi.useRealTimers();
  return outcome;
}

it.each([
  [undefined, 60],
  [1000, 60],
  [90_000, 90],
  [7_200_000, 3600],
])("gives a server with a timeout of %s ms %s s to connect", async (timeoutMs, seconds) => {
  const endpoint = await rawServer({ initialize: silence }, "websocket");
  const { pool } = await poolOf([]);
  const reason = await after(seconds, async () => {
    pool.sync([configOf("s", endpoint, { timeoutMs })]);
    while (pool.status()[0].state === "connecting") await new Promise(setImmediate);
    return pool.status()[0].reason;
  });
  expect(reason).toContain(`not ready after ${seconds} s`);
});

it("gives a silent call five minutes", async () => {
  const { call } = await connected({
    "tools/list": () => ({ tools: [{ name: "t" }] }),
    "tools/call": silence,
  });
  expect((await after(300, () => call("s__t"))).message).toContain("silent for 300 s");
});

it("reads ten mentions, each for 30 s and up to 50,000 characters", async () => {
  const { pool } = await connected({
    "resources/read": ({ uri }) =>
      uri === "a:slow" ? silence() : { contents: [{ uri, text: "é".repeat(uri.slice(2)) }] },
  });
  const read = async (...names) =>
    (await pool.readMentions(names.map((name) => `@s:a:${name}`).join(" "), never)).texts;

  const ten = Array.from({ length: 10 }, (_, n) => n + 1);
  const all = await read(...ten);
  expect(all).toEqual(ten.map((n) => expect.stringContaining("é".repeat(n))));
  expect(await read(...ten, 11)).toEqual([...all, "Only the first 10 mentions were read."]);

  const [at, past] = await read(50_000, 50_001);
  expect(at.replace("é".repeat(50_000), "…")).toMatch(/"…"$/);
  expect(past.replace("é".repeat(50_000), "…")).toMatch(/"…" \(cut at 50000 of 50001 characters\)$/);

  expect(await after(30, () => read("slow"))).toEqual([
    expect.stringContaining("did not answer within 30 s"),
  ]);
});

it("bounds the answer of a /cmd service", async () => {
  const { url } = await listen(async (request, response) => {
    const { id, type, request: { bytes = 0, parts = 9 } = {} } = JSON.parse(await text(request));
    const answer =
      type === "list.commands.request"
        ? { type: "list.commands.response", commands: [{ id: "get" }] }
        : { type: "execute.command.response", response: { ok: true }, pad: Array(parts - 9).fill({}) };
    response.end(JSON.stringify({ ...answer, id: "a", thid: id }).padEnd(bytes));
  });
  const { call } = await poolOf([configOf("s", { transport: "cmd", url, headers: {} })]);
  for (const [unit, limit, refusal] of [
    ["bytes", 2 ** 24, "16777216 bytes"],
    ["parts", 500_000, "500000 lists"],
  ]) {
    expect(await call("s__get", { [unit]: limit })).not.toHaveProperty("isError", true);
    await expect(call("s__get", { [unit]: limit + 1 })).rejects.toThrow(refusal);
  }
});
