import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { declaredStores, runWithoutHearth } from "@mnemo/hearth-core";
import {
  appendJsonLine,
  jsonlStore,
  loadSettings,
  openHome,
  storeOf,
  storePath,
  writeAtomic,
} from "@mnemo/home/internal";
import { ok } from "@mnemo/home/internal/checks";
import { uploadHistory } from "@mnemo/ingest";
import { Recall } from "@mnemo/memory";
import { backUp, examine, restore } from "@mnemo/ops";
import { scratchHome, startXai } from "@mnemo/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { defineFeature } from "../packages/hearth-core/src/core/feature/feature.js";
import { features } from "../packages/hearth-core/src/features.js";

const WORD = "quokka7731";
const ts = "2026-03-10T12:00:00.000Z";
const turn = (id, text = `The code is ${WORD}`) => ({ id, role: "user", text, ts, mode: "text" });

function newHome(variables = {}) {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  return openHome({ ...scratch.env, MNEMO_EMBEDDER: "none", ...variables });
}

const forget = (home, fields = { matching: WORD }) =>
  runWithoutHearth(home, { name: "forget", confirm: true, ...fields });

/** Reads the bytes itself, so that it does not depend on forgetting's own search. */
const filesHolding = (home, word = WORD) =>
  readdirSync(home.dir, { recursive: true }).filter(
    (name) => statSync(home.path(name)).isFile() && readFileSync(home.path(name)).includes(word),
  );

/** Adds a feature to the product's list for one test. */
function declare(declarations) {
  features.push(defineFeature({ ...declarations, uses: [], start: () => ({}) }));
  onTestFinished(() => void features.pop());
}

/** How to put the word in each store whose eraser is code of its own. */
const PLANTERS = {
  "journal.jsonl": (path) => appendJsonLine(path, { turn: turn("queued") }),
  "bookmarks.json": (path) => appendJsonLine(path, { summary: { text: WORD, through: "said" } }),
  "stored_responses.jsonl": (path) =>
    appendJsonLine(path, { response_id: WORD, provider: "none", turn_id: "said" }),
  "data/anchor-history/journal.jsonl": (path) =>
    appendJsonLine(path, { type: "answered", ts, id: "1", verdict: "consent", reason: WORD }),
  "recipes/runs/": (path) => appendJsonLine(join(path, "0123abcd.jsonl"), { output: WORD }),
  "index/tool-calls.jsonl": (path) => appendJsonLine(path, turn("call")),
  "index/notes.jsonl": (_, home) => writeAtomic(home.path("attachments", "note.txt"), `It is ${WORD}`),
  async "index/"(_, home) {
    const recall = new Recall(home);
    await recall.search("code", { limit: 1 });
    await recall.close();
  },
  "uploads/": (_, home) => uploadHistory(home, loadSettings(home), { confirm: () => true }),
};

/** A home with the word in its log and in one store, and a test of whether that store still has it. */
async function planted(store) {
  const xai = await startXai();
  onTestFinished(() => xai.close());
  const { baseUrl: XAI_BASE_URL, apiKey: XAI_API_KEY, managementKey: XAI_MANAGEMENT_API_KEY } = xai;
  const home = newHome({ XAI_BASE_URL, XAI_API_KEY, XAI_MANAGEMENT_API_KEY });
  const path = storePath(store, home);
  appendJsonLine(home.conversation, turn("said"));
  if (PLANTERS[store.name]) await PLANTERS[store.name](path, home);
  else if (store.forget.line) appendJsonLine(path, turn("planted"));
  else if (store.forget.file) writeAtomic(join(path, "planted.txt"), WORD);
  else throw new Error(`Add ${store.name} to PLANTERS.`);
  if (store.name === "index/notes.jsonl") await forget(home, { matching: WORD, confirm: false });
  const holdsWord = () =>
    store.name === "uploads/"
      ? [...xai.files.values()].some(({ text }) => text.includes(WORD))
      : filesHolding(home).some((name) => storeOf(declaredStores(), name) === store);
  return { home, holdsWord };
}

const erased = declaredStores().filter(({ forget }) => typeof forget === "object");

describe.each(erased.map((store) => [store.name, store]))("%s", (_, store) => {
  it("loses planted words", async () => {
    const { home, holdsWord } = await planted(store);
    expect(holdsWord()).toBe(true);
    expect(await forget(home)).toMatchObject({ failures: [], copies: [] });
    expect(holdsWord()).toBe(false);
    expect(filesHolding(home)).toEqual([]);
  });

  // Passages of notes are made again from their files, so they are emptied even without an eraser.
  it.skipIf(store.name === "index/notes.jsonl")("would keep them if its eraser did nothing", async () => {
    const { home, holdsWord } = await planted(store);
    const { forget: eraser } = store;
    store.forget = { erase() {} };
    onTestFinished(() => void Object.assign(store, { forget: eraser }));
    await forget(home);
    expect(holdsWord()).toBe(true);
  });
});

it("declares each file of the manual's table, and each store once", () => {
  const manual = readFileSync(new URL("../docs/settings.md", import.meta.url), "utf8");
  const table = manual.split("## The home folder")[1].split("\n## ")[0];
  const listed = [...table.matchAll(/^\| (`[^|]+)\|/gm)].flatMap(([, cell]) =>
    cell.match(/(?<=`)[^`, ]+(?=`)/g),
  );
  const home = newHome();
  const names = declaredStores().map(({ name }) => name);
  const isDeclared = (name) =>
    names.includes(name) || erased.some(({ forget }) => forget.paths?.(home).includes(home.path(name)));
  expect(listed).toContain("conversation.jsonl");
  expect(listed.filter((name) => !isDeclared(name))).toEqual(["*.lock"]);
  expect(names).toEqual([...new Set(names)]);
});

describe("a new feature's store", () => {
  const anyRecord = { safeParse: (data) => ({ data }) };
  const diary = jsonlStore({
    name: "diary.ndjson",
    schema: anyRecord,
    forget: { line: "diary entry", link: "turn_id" },
    check: { name: "diary", fix: () => "true", run: (home) => ok(`${diary.read(home).length} entries.`) },
  });
  const entries = [{ text: `It is ${WORD}` }, { text: "Made for it", turn_id: "said" }, { text: "Rain" }];

  function setUp() {
    const key = { name: "diary-token", forget: "skip", backup: "secret" };
    declare({ stores: [diary, key, { name: "diary-cache/", forget: "skip", backup: "skip" }] });
    const home = newHome();
    appendJsonLine(home.conversation, turn("said"));
    diary.write(home, entries);
    return home;
  }

  it("is previewed and forgotten, by its words and by its turn", async () => {
    const home = setUp();
    const { records } = await forget(home);
    expect(records.map(({ kind }) => kind)).toEqual(["diary entry", "diary entry"]);
    expect(diary.read(home)).toEqual([{ text: "Rain" }]);
  });

  it("is backed up as declared, and forgotten again by a restore", async () => {
    const home = setUp();
    for (const name of ["diary-token", "diary-cache/page", "undeclared.txt"])
      writeAtomic(home.path(name), "x");
    const { path, leftOut } = await backUp(home, newHome().dir);
    expect(leftOut).toEqual(["diary-token"]);
    await forget(home);
    for (const name of ["diary.ndjson", "diary-cache", "undeclared.txt"])
      rmSync(home.path(name), { recursive: true });
    expect(await restore(home, path)).toMatchObject({ forgotten: 1 });
    expect(diary.read(home)).toEqual([{ text: "Rain" }]);
    expect(["diary-cache", "undeclared.txt"].map((name) => existsSync(home.path(name)))).toEqual([
      false,
      true,
    ]);
  });

  it("is checked by the doctor, which also keeps it private", async () => {
    const home = setUp();
    chmodSync(home.path("diary.ndjson"), 0o644);
    const findings = await examine(home, { version: "1.0.0" });
    expect(findings.at(-1)).toEqual({ check: "diary", status: "ok", detail: "3 entries." });
    expect(findings.find(({ check }) => check === "modes").fix).toMatch(/^chmod go-rwx .*diary\.ndjson$/);
  });
});
