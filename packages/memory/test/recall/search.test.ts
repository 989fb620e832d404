import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { openHome, writeAtomic } from "@mnemo/home";
import { startEmbeddings } from "@mnemo/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratchHome } from "../scratch.js";
import { linesOf, open } from "./open.js";

/** Each a day after the last, so that none lends to another. */
const apart = (turns) =>
  turns.map((turn, at) => ({
    role: "user",
    ts: new Date(Date.UTC(2025, 0, 1 + at)).toISOString(),
    ...(turn.text ? turn : { text: turn }),
  }));
const filler = (count) => Array.from({ length: count }, (_, n) => `filler${n}`);

describe("the speaker", () => {
  it.each([
    ["no names", undefined, undefined],
    ["the user's name", "Ada", undefined],
    ["both names", "Ada", "Wren"],
  ])("is told by its pronoun in a log with %s", async (_, user, agent) => {
    const { find } = open(
      apart([
        { person: user, text: "Green tea" },
        { role: "agent", person: agent, text: "Black tea" },
        { role: "agent", text: "Rain" },
      ]),
    );
    for (const query of [
      "What tea do I like?",
      "Do you remember my tea?",
      "What did I tell you about tea?",
      "Can you say which tea I like",
    ])
      expect([query, (await find(query))[0]]).toEqual([query, "Green tea"]);
    const reversed = open(
      apart([
        { role: "agent", person: agent, text: "Black tea" },
        { person: user, text: "Green tea" },
      ]),
    );
    expect((await reversed.find("Which tea did you suggest for my cold?"))[0]).toBe("Black tea");
  });

  it("is the asker, where several people say I", async () => {
    const { find } = open(
      apart([
        { person: "Zoë", text: "Green tea" },
        { person: "李明", text: "Black tea" },
        { person: "Bo", text: "White tea" },
      ]),
    );
    expect((await find("my tea", { asker: "Zoë" }))[0]).toBe("Green tea");
    expect((await find("Zoe's tea"))[0]).toBe("Green tea");
    expect((await find("李明的tea"))[0]).toBe("Black tea");
  });

  it("is not the person whom I spoke about", async () => {
    const { find } = open(
      apart([
        { person: "Bo", text: "Ada is moving" },
        { person: "Ada", text: "Good morning" },
      ]),
    );
    expect(await find("What did I say about Ada?")).toEqual(["Ada is moving"]);
  });
});

describe("filters", () => {
  const turns = [
    {
      role: "user",
      person: "Émile",
      mode: "voice",
      text: "tea, long ago and at some length",
      ts: "2020-01-01",
    },
    { role: "agent", text: "Noted", ts: "2020-01-01" },
    ...apart(Array.from({ length: 200 }, () => "tea")),
    { role: "user", text: "undated tea" },
  ];

  it.each([
    { person: "éMILE" },
    { person: "emile" },
    { mode: "voice" },
    { until: new Date("2021-01-01"), mode: "voice" },
  ])("%j reaches a turn that many better ones hide, and lets no neighbour through", async (filter) =>
    expect(await open(turns).find("tea", filter)).toEqual([turns[0].text]),
  );

  it("take a role for a person, whether or not the speaker has a name", async () => {
    const { find } = open(
      apart(["Green tea", { person: "Ada", text: "Red tea" }, { role: "agent", text: "Black tea" }]),
    );
    expect((await find("tea", { person: "user" })).sort()).toEqual(["Green tea", "Red tea"]);
    expect(await find("tea", { person: "Agent" })).toEqual(["Black tea"]);
  });

  it("by date include the start, and leave out the end and the undated", async () => {
    const { recall } = open(turns);
    const { hits } = await recall.search("tea", {
      limit: 9,
      since: new Date("2025-01-02"),
      until: new Date("2025-01-03"),
    });
    expect(hits.map(({ ts }) => ts)).toEqual(["2025-01-02T00:00:00.000Z"]);
  });
});

describe("several sources", () => {
  function withImports() {
    const opened = open(apart(["The boiler is loud", ...filler(20)]));
    const imported = [
      { role: "user", text: "The boiler code is 4471", ts: "2021-05-01T10:00:00Z", thread: "a" },
      { role: "agent", text: "Another chat entirely", ts: "2021-05-01T10:00:00Z", thread: "b" },
    ];
    writeFileSync(opened.home.path("imported.jsonl"), linesOf(imported));
    return opened;
  }

  it("are ranked together, and a thread lends nothing to the next", async () => {
    const { hits } = await withImports().recall.search("boiler code", { limit: 9 });
    expect(hits).toMatchObject([
      { source: "imported", ts: "2021-05-01T10:00:00Z" },
      { source: "conversation" },
    ]);
  });

  it("are purged one by one, leaving no word of what is gone", async () => {
    const { home, recall, find, index } = withImports();
    const holders = () =>
      readdirSync(home.path("index")).filter(
        (name) => name.startsWith("recall") && readFileSync(home.path("index", name)).includes("4471"),
      );
    await find("boiler");
    expect(holders()).not.toEqual([]);
    const { ino, birthtimeMs } = statSync(index);
    writeAtomic(home.path("imported.jsonl"), linesOf(["Something else"]));
    await recall.purge();
    expect(holders()).toEqual([]);
    expect(statSync(index)).toMatchObject({ ino, birthtimeMs });
    expect(await find("boiler code")).toEqual(["The boiler is loud"]);
  });

  it("are not waited for past the patience given", async () => {
    const { home, recall } = open(undefined);
    writeFileSync(home.path("imported.jsonl"), linesOf(filler(2000)));
    expect(await recall.search("filler7", { limit: 1, timeoutMs: 0 })).toEqual({
      hits: [],
      degraded: expect.stringContaining("Imported history is still being indexed"),
    });
    expect(await recall.search("filler7", { limit: 1 })).toEqual({
      hits: [expect.objectContaining({ text: "filler7" })],
    });
  });
});

describe("meaning", () => {
  async function withEmbedder(turns) {
    const embedder = await startEmbeddings({
      models: { test: 1024 },
      synonyms: [
        ["dog", "puppy"],
        ["ill", "sick"],
      ],
    });
    onTestFinished(() => embedder.close());
    const opened = open(apart(turns), openHome({ MNEMO_HOME: scratchHome().dir, ...embedder.env }));
    await opened.recall.reindex();
    return { ...opened, embedder };
  }

  it.each([0, 60])("finds what no word does and nothing else, among %i other turns", async (count) => {
    const { find } = await withEmbedder(["Our puppy", ...filler(count)]);
    expect(await find("my dog")).toEqual(["Our puppy"]);
    expect(await find("quantum chromodynamics")).toEqual([]);
  });

  it("orders what the words leave equal, and obeys the filters", async () => {
    const { find } = await withEmbedder([{ text: "puppy sick", mode: "voice" }, "goat sick", ...filler(10)]);
    expect(await find("sick dog")).toEqual(["puppy sick", "goat sick"]);
    expect(await find("ill dog", { mode: "text" })).toEqual(["goat sick"]);
  });

  it("gives way to words when the embedder hangs, and says so", async () => {
    const { recall, embedder } = await withEmbedder(["Our puppy"]);
    embedder.intercept = () => new Promise(() => {});
    expect(await recall.search("puppy", { limit: 5, timeoutMs: 500 })).toMatchObject({
      hits: [{ text: "Our puppy" }],
      degraded: expect.stringContaining("Only words"),
    });
  });
});
