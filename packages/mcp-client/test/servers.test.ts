import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { configOf, listen, never, poolOf, rawServer, remotes, SECRET } from "./support.js";

const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });
const sample = async ({ messages }) => ({ text: `Re: ${messages[0].text}`, model: "scripted" });
const userWho = (consent, delayMs = 0) => ({
  approve: vi.fn(async () => consent),
  ask: vi.fn(() => sleep(delayMs, { action: "accept", content: { name: "Ada" } })),
});
const listing = (...names) => ({ tools: names.map((name) => ({ name, inputSchema: { type: "object" } })) });

async function connected(kind, config = {}) {
  const state = {};
  const remote = await remotes[kind](state);
  const options = { sample, timing: { firstRetryMs: 10 } };
  return { state, ...remote, ...(await poolOf([configOf("s", remote.endpoint, config)], options)) };
}

describe.each(Object.keys(remotes))("over %s", (kind) => {
  it("calls, asks, samples, follows changes, cancels and reconnects", async () => {
    const { pool, call, names, state, drop } = await connected(kind);
    expect(pool.status()[0].reason).toBeUndefined();
    expect(pool.connection("s").client.getProtocolEra()).toBe(
      kind.startsWith("modern") ? "modern" : "legacy",
    );
    expect(await call("s__locate", { region: "Zürich" })).toEqual({ text: "Zürich" });

    const user = userWho("once");
    expect(await call("s__interview", {}, { user })).toEqual({ text: "Ada" });
    expect(user.ask.mock.calls[0][0]).toMatchObject({
      from: "s",
      message: "Who?",
      schema: { type: "object" },
    });
    expect(await call("s__compose", {}, { user })).toEqual({ text: "Re: A poem" });
    expect(user.approve.mock.calls[0][0]).toMatchObject({
      kind: "sampling",
      detail: expect.stringContaining("A poem"),
    });

    await call("s__grow");
    await until(() => expect(names()).toContain("s__sprout"));

    const stop = new AbortController();
    const progress = vi.fn(() => stop.abort(new Error("Enough.")));
    await expect(call("s__wait", {}, { signal: stop.signal, progress })).rejects.toThrow("Enough.");
    expect(progress).toHaveBeenCalledWith({ progress: 1, total: 2 });
    await until(() => expect(state.cancelled).toBe(true));

    await drop();
    await until(async () => expect(await call("s__locate", { region: "back" })).toEqual({ text: "back" }));
  });
});

describe("a call", () => {
  it("is repeated in a new session when the server has forgotten the old one", async () => {
    const { call, drop } = await connected("legacy HTTP");
    drop();
    expect(await call("s__locate", { region: "again" })).toEqual({ text: "again" });
  });

  it("gets the model neither without a yes nor for a remote caller", async () => {
    const model = vi.fn(sample);
    const { endpoint } = await remotes["modern WebSocket"]({});
    const { call } = await poolOf([configOf("s", endpoint)], { sample: model });
    for (const context of [{}, { user: userWho("no") }, { user: userWho("once"), origin: "gateway" }]) {
      await expect(call("s__compose", {}, context)).rejects.toThrow("did not allow");
    }
    expect(model).not.toHaveBeenCalled();
  });

  it("times out in silence, but not while the user thinks", async () => {
    const { call } = await connected("legacy WebSocket", { timeoutMs: 250 });
    expect(await call("s__interview", {}, { user: userWho("once", 350) })).toEqual({ text: "Ada" });
    await expect(call("s__wait")).rejects.toMatchObject({ code: "mcp_timeout" });
  });

  it.each([
    [false, "change"],
    [true, "read"],
  ])("with a read-only hint and trust %s is a %s", async (trust, effect) => {
    const { tool } = await connected("legacy WebSocket", { trust });
    expect(tool("s__locate").inspect({})).toEqual({ effect });
    expect(tool("read_resource").inspect({ server: "s", uri: "a:b" })).toMatchObject({
      effect,
      subject: "s",
    });
    expect(tool("s__grow").inspect({})).toEqual({ effect: "change" });
  });
});

describe("resources and prompts", () => {
  it("are listed, read, mentioned, completed and filled in", async () => {
    const { pool, call } = await connected("modern WebSocket");
    expect(JSON.parse((await call("list_resources")).text)).toEqual({
      server: "s",
      uri: "notes://plan",
      description: "Plan",
    });
    expect((await call("read_resource", { server: "s", uri: "notes://plan" })).text).toContain('Say "hi"');
    expect(pool.completeMention("PLA")).toEqual([{ mention: "s:notes://plan", description: "Plan" }]);

    const message = "See (@s:notes://plan), @s:notes://plan. and @s:notes://gone, not me@s:x or @other:y";
    const { texts } = await pool.readMentions(message, never);
    expect(texts).toEqual([
      expect.stringContaining('"Say \\"hi\\"\\nwith'),
      expect.stringContaining("No such note."),
    ]);
    expect(texts[0]).not.toContain(SECRET);

    expect(await pool.getPrompt("s", "greet", "Ada Lovelace", never)).toBe("Greet Ada Lovelace");
    await expect(pool.getPrompt("s", "greet", "", never)).rejects.toThrow("needs who");
  });
});

describe("the pool", () => {
  it("follows pages, stops at a cursor that comes round, and drops a bad tool alone", async () => {
    const broken = { name: "broken", inputSchema: { properties: { a: { $ref: "#/$defs/gone" } } } };
    const pages = {
      first: { ...listing("a", "hidden"), nextCursor: "x" },
      x: { tools: [broken, null, { name: "bare", description: null }], nextCursor: "y" },
      y: { ...listing("a", "b"), nextCursor: "x" },
    };
    const endpoint = await rawServer({ "tools/list": ({ cursor = "first" }) => pages[cursor] });
    const filters = { includeTools: ["a", "b(path)", "bare", "broken", "hidden"], excludeTools: ["hidden"] };
    const { pool, names } = await poolOf([configOf("s", endpoint, filters)]);
    expect(names()).toEqual(["s__a", "s__bare", "s__b"]);
    expect(pool.status()[0].dropped).toEqual([
      { name: "broken", reason: expect.stringContaining("#/$defs/gone") },
    ]);
  });

  it("reads 1,000 pages, and says so while there are more", async () => {
    let last = 1001;
    const endpoint = await rawServer(
      {
        "tools/list": ({ cursor = "1" }) => ({
          ...(cursor >= 1000 && listing(`t${cursor}`)),
          ...(cursor < last && { nextCursor: `${Number(cursor) + 1}` }),
        }),
      },
      "websocket",
    );
    const { pool, names } = await poolOf([configOf("s", endpoint)]);
    expect(names()).toEqual(["s__t1000"]);
    expect(pool.status()[0]).toMatchObject({
      state: "ready",
      reason: "Only the first 1000 pages of its tools were read.",
    });
    last = 1000;
    await pool
      .connection("s")
      .client.fallbackNotificationHandler({ method: "notifications/tools/list_changed" });
    await until(() => expect(pool.status()[0].reason).toBeUndefined());
  });

  it("loses only the tools of a server that fails, and starts none that is disabled or unapproved", async () => {
    const good = await rawServer({ "tools/list": () => listing("a") });
    const at = async (listener) => ({ ...good, url: (await listen(listener)).url });
    const touched = vi.fn();
    const gone = await listen();
    gone.http.close();
    const { pool, names } = await poolOf([
      configOf("good", good),
      configOf("gone", { ...good, url: gone.url }),
      configOf("wrong", await at((_, response) => response.writeHead(404).end())),
      configOf("locked", await at((_, response) => response.writeHead(401).end())),
      configOf("off", await at(touched), { enabled: false }),
      configOf("new", await at(touched), { unapproved: true }),
    ]);
    pool.reconnect("new");
    await pool.settled(1000);
    expect(names()).toEqual(["good__a"]);
    expect(pool.status().map(({ state, reason }) => [state, reason])).toEqual([
      ["ready", undefined],
      ["failed", expect.stringContaining("ECONNREFUSED")],
      ["failed", expect.stringContaining("HTTP 404")],
      ["signed_out", expect.stringContaining("mnemo mcp auth locked")],
      ["disabled", undefined],
      ["unapproved", undefined],
    ]);
    expect(touched).not.toHaveBeenCalled();
  });

  it("waits only once for a server that hangs, then gives it up", async () => {
    const endpoint = { transport: "http", url: (await listen(() => {})).url, headers: {} };
    const { pool } = await poolOf([configOf("s", endpoint)], { settleMs: 20, timing: { startMs: 200 } });
    expect(await Promise.race([pool.settled(20), sleep(0, "waited")])).toBeUndefined();
    await until(() => expect(pool.status()[0].reason).toContain("not ready after 0.2 s"));
  });

  it("restarts only the servers whose configuration has changed", async () => {
    const endpoint = await rawServer({ "tools/list": () => listing("t") });
    const configs = ["a", "b", "c"].map((name) => configOf(name, endpoint));
    const { pool, names, tool } = await poolOf(configs);
    const [tools, a, b, removed] = [pool.tools(), pool.connection("a"), pool.connection("b"), tool("c__t")];
    pool.sync(structuredClone(configs));
    expect(pool.tools()).toBe(tools);

    pool.sync([configs[0], { ...configs[1], trust: true }]);
    await pool.settled(10_000);
    expect(names()).toEqual(["a__t", "b__t"]);
    expect([pool.connection("a") === a, pool.connection("b") === b]).toEqual([true, false]);
    await expect(removed.run({}, never)).rejects.toThrow("has been stopped");
  });
});
