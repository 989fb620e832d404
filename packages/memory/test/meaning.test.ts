import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { chooseEmbedder } from "@mnemo/embeddings";
import { knownSecrets, loadSettings, writeAtomic } from "@mnemo/home";
import { describe, expect, it, vi } from "vitest";
import { ask, filler, found, setUp, TALK, turn } from "./meaning-world.js";
import { jsonLines, scratchHome } from "./scratch.js";

describe("searching", () => {
  it("finds a turn that shares no word with the query, even one just said", async () => {
    const { meaning, home } = await setUp();
    expect(await ask(meaning, "dog")).toEqual(found("dog"));
    appendFileSync(home.conversation, jsonLines([turn("tea", "Green tea", { person: "Ada" })]));
    expect(await ask(meaning, "dog", { filter: { person: "ada" } })).toEqual(found("tea"));
  });

  it("does nothing with no embedder, or with nothing to embed", async () => {
    const { open, home, server } = await setUp();
    expect(await ask(open({ MNEMO_EMBEDDER: "none" }), "dog")).toEqual({ matches: [] });
    rmSync(home.conversation);
    await open().catchUp();
    expect(await ask(open(), "dog")).toEqual({ matches: [] });
    expect([server.requests, readdirSync(home.dir)]).toEqual([[], ["format.json"]]);
  });

  it("never embeds an answer that only quotes recalled turns", async () => {
    const { meaning, stored } = await setUp([
      ...TALK,
      turn("echo", "Biscuit", { provider: "none" }),
      turn("blank", " "),
    ]);
    await meaning.catchUp();
    expect(await stored()).toEqual(["dog", "tax"]);
  });

  it("says when the embedder is late or down, rather than that nothing was found", async () => {
    const { meaning, server, holdAt } = await setUp();
    const pause = holdAt("Hello.");
    expect((await ask(meaning, "dog", { timeoutMs: 20 })).degraded).toMatch(/Only words.*not ready/);
    await pause.reached;
    await server.close();
    expect((await ask(meaning, "dog")).degraded).toMatch(/Only words.*cannot be reached/);
    await expect(meaning.catchUp()).rejects.toMatchObject({ code: "embedder_unreachable" });
  });
});

describe("an embeddings API", () => {
  it("needs only its address for Qwen3, whose prefix goes on queries alone", async () => {
    const { open, sent, server } = await setUp(TALK, { MNEMO_EMBEDDER_MODEL: "" });
    expect(await ask(open({ MNEMO_EMBEDDER: new URL(server.baseUrl).origin }), "dog")).toEqual(found("dog"));
    expect(sent().filter((text) => text.includes("Instruct"))).toEqual([
      expect.stringMatching(/^Instruct: .+\nQuery:dog$/),
    ]);
  });

  it("gets its key, and no secret in a text, and does not get the key into an error", async () => {
    const apiKey = "embed-key-12345678";
    const { meaning, open, home, sent } = await setUp([turn("key", `It is ${apiKey}`)], {}, { apiKey });
    await meaning.catchUp();
    expect(sent()).toEqual([expect.stringContaining("It is [redacted]")]);
    expect(knownSecrets(home, loadSettings(home))).toContain(apiKey);
    const { degraded } = await ask(open({ MNEMO_EMBEDDER_API_KEY: "wrong-key-12345678" }), "key");
    expect(degraded).toMatch(/HTTP 401.*MNEMO_EMBEDDER_API_KEY/);
    expect(degraded).not.toContain("wrong-key");
  });

  it.each([
    [{ MNEMO_EMBEDDER_MODEL: "typo" }, /HTTP 404: There is no model typo/],
    [{ MNEMO_EMBEDDER_DIMENSIONS: "999" }, /only 128 dimensions/],
    [{ MNEMO_EMBEDDER: "qwen" }, /MNEMO_EMBEDDER: expected local, none, or an http/],
  ])("explains %o", async (variables, problem) => {
    const { meaning } = await setUp(TALK, variables);
    await expect(meaning.catchUp()).rejects.toThrow(problem);
  });

  it("shortens a text that is too long, passes over one that is refused, and tries that again later", async () => {
    const odd = [
      turn("long", `walrus ${"😀".repeat(9000)}`),
      turn("half", "half \ud83d"),
      turn("bad", "poison"),
    ];
    const { meaning, server, stored, warnings } = await setUp([...odd, ...TALK]);
    server.intercept = (input) =>
      input.some((text) => text.length > 900 || text.includes("poison")) ? 400 : 0;
    await meaning.catchUp();
    expect(await stored()).toEqual(["dog", "half", "long", "tax"]);
    expect(warnings).toEqual([expect.stringContaining("refuses 1 turn")]);
    server.intercept = undefined;
    await meaning.catchUp();
    expect(await stored()).toContain("bad");
  });

  it.each([
    [{}, "conversation", { provider: "local" }],
    [
      { PRESENCE_EMBED_URL: "http://a", PRESENCE_EMBED_MODEL: "m" },
      "tool-cache",
      { provider: "http://a", model: "m" },
    ],
    [{ PRESENCE_EMBED_URL: "http://a", MNEMO_EMBEDDER: "None" }, "conversation", undefined],
    [{ PRESENCE_EMBED_MODEL: "unused" }, "conversation", { provider: "local" }],
    [{ MNEMO_TOOL_CACHE_EMBEDDER: "none" }, "tool-cache", undefined],
    [
      { MNEMO_EMBEDDER: "http://a", MNEMO_EMBEDDER_DIMENSIONS: "8", MNEMO_TOOL_CACHE_EMBEDDER_MODEL: "m" },
      "tool-cache",
      { provider: "http://a", model: "m" },
    ],
    [
      { MNEMO_EMBEDDER_MODEL: "m", TOOL_CACHE_EMBED_URL: "http://b" },
      "tool-cache",
      { provider: "http://b", keyVariable: "MNEMO_TOOL_CACHE_EMBEDDER_API_KEY" },
    ],
  ])("is chosen by %o for %s", (env, collection, choice) => {
    expect(chooseEmbedder(loadSettings({ ...scratchHome(), env }), collection)).toEqual(
      choice && { keyVariable: "MNEMO_EMBEDDER_API_KEY", ...choice },
    );
  });
});

describe("the backlog", () => {
  it("catches up by itself after an outage, with one warning that quotes no turn", async () => {
    const { meaning, server, stored, warnings } = await setUp();
    server.intercept = (input) => (input.length > 1 ? 503 : 0);
    meaning.sync();
    await vi.waitFor(() => expect(warnings).not.toEqual([]), 20_000);
    server.intercept = undefined;
    await vi.waitFor(async () => expect(await stored()).toEqual(["dog", "tax"]), 20_000);
    expect(warnings).toEqual([expect.stringContaining("answered HTTP 503. ")]);
  });

  it("does not advise waiting for a server that cannot embed", async () => {
    const { meaning, server } = await setUp();
    server.intercept = () => 501;
    await expect(meaning.catchUp()).rejects.toMatchObject({
      hint: expect.stringContaining("Check the address"),
    });
  });

  it("puts a new turn, and the end of an import, before the rest of the import", async () => {
    const { meaning, home, holdAt, sent } = await setUp([]);
    writeFileSync(home.path("imported.jsonl"), jsonLines(filler(250)));
    const pause = holdAt("old0 ");
    const done = meaning.catchUp();
    await pause.reached;
    expect(await ask(meaning, "old249")).toEqual({
      ...found("old249"),
      degraded: expect.stringContaining("partial"),
    });
    appendFileSync(home.conversation, jsonLines(TALK));
    pause.release();
    await done;
    const place = (text) => sent().findIndex((one) => one.includes(text));
    expect(place("Biscuit")).toBeLessThan(place("old40 "));
  });

  it("embeds each turn once when two catch up together", async () => {
    const { open, sent, stored } = await setUp(filler(100));
    await Promise.all([open().catchUp(), open().catchUp()]);
    expect([sent().length, (await stored()).length]).toEqual([100, 100]);
  });

  it("starts afresh for another model of the same size, and resumes where it was stopped", async () => {
    const { meaning, open, server, holdAt, sent } = await setUp(filler(200));
    await meaning.catchUp();
    server.requests.length = 0;
    const first = open({ MNEMO_EMBEDDER_MODEL: "twin" });
    const pause = holdAt("old40 ");
    const stopped = first.catchUp().catch((error) => error.code);
    await pause.reached;
    expect(await ask(first, "old3")).toEqual({
      ...found("old3"),
      degraded: expect.stringMatching(/partial: 1\d%/),
    });
    await first.close();
    expect(await stopped).toBe("closed");

    const second = open({ MNEMO_EMBEDDER_MODEL: "twin" });
    await second.catchUp();
    expect(sent().filter((text) => text.includes("old3 "))).toHaveLength(1);
    expect(await ask(second, "old100")).toEqual(found("old100"));
  });

  it("follows an edit of the log, embedding only what changed, and rebuilds a lost store", async () => {
    const { meaning, home, sent, stored, server } = await setUp([...TALK, ...filler(40)]);
    await meaning.catchUp();
    server.requests.length = 0;
    writeFileSync(
      home.conversation,
      jsonLines([turn("tax", "Taxes are due in May"), ...filler(80)]).slice(0, -1),
    );
    await meaning.catchUp();
    expect(sent()).toHaveLength(41);
    expect(await stored()).not.toContain("dog");
    rmSync(home.path("index"), { recursive: true });
    await meaning.catchUp();
    expect(await stored()).toHaveLength(81);
  });
});

describe("purge", () => {
  const together = [...TALK, turn("last", "Goodnight")].map(({ thread, ...rest }) => rest);

  it("removes a turn's vector and no other, with no embedder at hand", async () => {
    const { meaning, open, home, stored } = await setUp(together);
    await meaning.catchUp();
    writeAtomic(home.conversation, jsonLines([together[0], together[2]]));
    await open({ MNEMO_EMBEDDER: "none" }).purge();
    expect(await stored()).toEqual(["dog", "last"]);
    await meaning.catchUp();
    expect(await stored()).toEqual(["dog", "last"]);
  });

  it("is not undone by a batch that was in flight", async () => {
    const { meaning, open, home, stored, holdAt } = await setUp();
    const pause = holdAt("Biscuit");
    meaning.catchUp().catch(() => {});
    await pause.reached;
    writeAtomic(home.conversation, jsonLines(TALK.slice(1)));
    await open().purge();
    const next = holdAt("Taxes");
    pause.release();
    await next.reached;
    expect(await stored()).toEqual([]);
  });

  it("makes no store where there was none", async () => {
    const { meaning, home } = await setUp();
    await meaning.purge();
    expect(existsSync(home.path("index", "conversation.vectors"))).toBe(false);
  });
});
