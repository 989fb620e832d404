import { readFileSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { loadSettings } from "@mnemo/home";
import { importHistory } from "@mnemo/ingest";
import { Anchor } from "@mnemo/memory";
import { loadRecipe, Runs } from "@mnemo/recipes";
import { expect, it, vi } from "vitest";
import { jsonLines, setUp } from "./support.js";

const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const ask = async (frontend, fields) => (await frontend.command({ name: "forget", ...fields })).data;
const CLEAN = { copies: [], failures: [] };
const propose = (value) => ({
  calls: [
    {
      name: "propose_anchor_change",
      arguments: { changes: [{ path: "semantic_memory.bank", action: "set", value }], reason: "Useful" },
    },
  ],
});

it("takes the later reply, calls and proposals that repeat a PIN, and never sends it again", async () => {
  const world = await setUp();
  const chat = await world.join();
  world.xai.script(propose("four eight two one"), "Noted.");
  await chat.say("My bank PIN is 4821", { id: "told" });
  world.xai.script({ calls: [{ name: "search_memory", arguments: { query: "bank" } }] }, "It is 4821.");
  await chat.say("What is my PIN?");
  world.xai.script(propose("4821"), "Done.");
  await chat.say("Keep that for good");
  world.xai.script(propose("Uses a credit union"), "Done.");
  await chat.say("And where I save");

  const preview = await ask(chat, { ids: ["told"] });
  expect(preview.turns.map(({ content }) => content)).toEqual(["My bank PIN is 4821", "It is 4821."]);
  expect(preview.doubtful).toMatchObject([{ content: "Noted.", reason: "answers" }]);
  const kinds = preview.records.map(({ kind }) => kind);
  expect(kinds.filter((kind) => kind === "anchor proposal")).toHaveLength(2);
  expect(await ask(chat, { ids: ["told"], confirm: true, preview: preview.preview })).toMatchObject(CLEAN);

  const journal = readFileSync(world.home.path("data/anchor-history/journal.jsonl"), "utf8");
  expect(journal).not.toMatch(/\b4821\b|four eight/);
  expect(new Anchor(world.home).openProposals()).toMatchObject([{ id: "3" }]);
  const calls = jsonLines(world.home.toolTurns).map((call) => call.arguments);
  expect([...new Set(calls)]).toEqual([expect.stringContaining("credit union")]);
  await chat.next("ready");
  await chat.say("Once more, my PIN?");
  expect(world.seen()).toContain("What is my PIN?");
  expect(world.seen()).not.toMatch(/\b4821\b|four eight/);
});

it("points out an approved proposal in the anchor, and takes it from the journal and the edit that removes it", async () => {
  const world = await setUp();
  const chat = await world.join();
  const anchor = new Anchor(world.home);
  const changes = [{ path: "semantic_memory.maiden", action: "set", value: "Kowalski" }];
  await anchor.approve((await anchor.propose({ changes, reason: "Kowalski matters" })).id);
  const forget = () => ask(chat, { matching: "kowalski", confirm: true });
  expect(await forget()).toMatchObject({ ...CLEAN, own: expect.arrayContaining([world.home.anchor]) });

  writeFileSync(world.home.anchor, readFileSync(world.home.anchor, "utf8").replace("Kowalski", "private"));
  expect(anchor.current().edit.diff).toContain("Kowalski");
  await forget();
  expect(anchor.current().edit).toEqual({ id: "2", diff: expect.stringMatching(/\[forgotten\].*private/s) });
  expect(JSON.stringify(anchor.history())).not.toContain("Kowalski");
});

it("lists each record that holds the words, and spares those that have them in a date, a key or another word", async () => {
  const due = "2097-03-01T10:00:00.000Z";
  const ts = "2097-01-01T10:00:00.000Z";
  const stay = {
    "timers.jsonl": { id: "ab2097cd", due, text: "Bins" },
    "inbox.jsonl": { id: "2097", ts, text: "Shipping update" },
  };
  const world = await setUp({
    files: {
      "timers.jsonl": lines(stay["timers.jsonl"], { id: "t", due, text: "Change the PIN" }),
      "inbox.jsonl": lines(stay["inbox.jsonl"], { id: "e", ts, text: "Your PIN is on its way" }),
    },
  });
  const runs = new Runs(world.home);
  const text = "name: ship\nsteps:\n  - id: ask\n    prompt: Shipping?\n";
  const { recipe } = loadRecipe(world.home.path("ship.yaml"), { agents: [], text });
  const answered = (text) => runs.start(recipe, { ask: async () => ({ text }) });
  const [goes, stays] = [await answered("The PIN"), await answered("Tea")];
  const chat = await world.join();

  for (const matching of ["2097", "steps", "text"])
    expect(await ask(chat, { matching, confirm: true })).toMatchObject({ records: [], ...CLEAN });
  expect((await ask(chat, { matching: "PIN", confirm: true })).records).toEqual([
    { kind: "recipe run", text: `ship (${goes.id})` },
    { kind: "timer", text: "Change the PIN" },
    { kind: "inbox event", text: "Your PIN is on its way" },
  ]);
  for (const [name, record] of Object.entries(stay))
    expect(jsonLines(world.home.path(name))).toEqual([record]);
  expect(runs.list()).toEqual([stays]);
});

it("removes nothing when a reply or an event has come since the preview, and gives a new one", async () => {
  const world = await setUp();
  const chat = await world.join();
  await chat.say("The locker code is 7731");
  const request = { matching: "locker code" };
  const confirm = ({ preview }) => ask(chat, { ...request, confirm: true, preview });
  const first = await ask(chat, request);
  world.xai.script("7731");
  await chat.say("What was it?");
  const second = await confirm(first);
  expect(second).toMatchObject({ changed: true, count: 3 });
  await chat.command({ name: "notify", text: "New locker code soon" });
  const third = await confirm(second);
  expect([third.changed, third.removed, world.said().length]).toEqual([true, undefined, 4]);

  await chat.say("Tea at four");
  expect(await confirm(third)).toMatchObject({ removed: { turns: 3 }, ...CLEAN });
  expect(world.said()).toEqual(["What was it?", "Tea at four", "You said: Tea at four"]);
});

it("spares what came after the confirmation when it finishes an interrupted forgetting", async () => {
  const world = await setUp();
  const chat = await world.join();
  const text = "name: ask\nsteps:\n  - id: ask\n    prompt: The PIN?\n";
  const { recipe } = loadRecipe(world.home.path("ask.yaml"), { agents: [], text });
  const runs = new Runs(world.home);
  await runs.start(recipe, {
    async ask() {
      const { failures } = await ask(chat, { matching: "PIN", confirm: true });
      return { text: failures.map(({ code }) => code).join() };
    },
  });
  expect(runs.list()).toHaveLength(1);
  await chat.command({ name: "notify", text: "A new PIN was posted" });
  expect(await ask(chat, {})).toMatchObject(CLEAN);
  expect(runs.list()).toEqual([]);
  expect(jsonLines(world.home.path("inbox.jsonl"))).toMatchObject([{ text: "A new PIN was posted" }]);
});

it("deletes the stored responses that came after the turn, although the clock stepped back", async () => {
  const world = await setUp();
  const chat = await world.join();
  await chat.say("Tea at four");
  const earlier = world.xai.storedIds();
  await chat.say("The code is quokka7731");
  world.clockAhead = -3_600_000;
  await chat.say("And the weather?");
  expect(world.xai.storedIds()).toHaveLength(3);
  expect(await ask(chat, { matching: "quokka7731", confirm: true })).toMatchObject(CLEAN);
  expect(world.xai.storedIds()).toEqual(earlier);
});

it("says that an import is running and may bring more, and is done once that has ended", async () => {
  const world = await setUp();
  const chat = await world.join();
  const from = new PassThrough();
  const importing = importHistory(world.home, loadSettings(world.home), { from });
  const turns = (text, count) =>
    Array.from({ length: count }, (_, at) => ({ role: "user", text: `${text} ${at}` }));
  from.write(lines(...turns("Quokka", 1), ...turns("Tea ".repeat(30), 2500)));
  await vi.waitFor(() => expect(world.filesHolding("Quokka")).toContain("imported.jsonl"), 10_000);

  const forget = () => ask(chat, { matching: "quokka", confirm: true });
  expect(await forget()).toMatchObject({
    removed: { turns: 1 },
    failures: [{ code: "forget_again", message: expect.stringContaining("import is running") }],
  });
  from.end(lines(...turns("Another quokka", 1)));
  await importing;
  expect(await forget()).toMatchObject({ removed: { turns: 1 }, ...CLEAN });
});
