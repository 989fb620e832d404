import { mkdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadSettings, openHome } from "@mnemo/home";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { folderOf } from "../../ingest/test/samples.js";
import { attachedFolders, attachFolder, detachFolder, Recall } from "../src/internal.js";
import { addTombstones } from "../src/log/tombstones.js";
import { passagesOf } from "../src/notes/passages.js";

function setUp(files) {
  const folder = folderOf(files);
  const home = openHome({ MNEMO_HOME: join(folder, "home"), MNEMO_EMBEDDER: "none" });
  const warnings = [];
  const recall = new Recall(home, { onWarning: (message) => warnings.push(message) });
  onTestFinished(() => recall.close());
  const search = async (query) => (await recall.search(query, { limit: 10 })).hits;
  return {
    folder,
    home,
    warnings,
    search,
    attach: (path = folder) => attachFolder(home, loadSettings(home), path),
    bodies: async (query) => (await search(query)).map(({ text }) => text.replace(/^.*\n/, "")).sort(),
  };
}

it("splits at headings, but not inside code", () => {
  const note = "Intro\n# House\n## Boiler ##\nMarch\n```sh\n# no heading\n```\n## Roof\n\nCar\n===\nTyres";
  expect(passagesOf(note, { markdown: true })).toEqual([
    { headings: [], text: "Intro" },
    { headings: ["House", "Boiler"], text: "March\n```sh\n# no heading\n```" },
    { headings: ["House", "Roof"], text: "" },
    { headings: ["Car"], text: "Tyres" },
  ]);
});

it("cuts long text into short passages without losing or breaking a letter", () => {
  const run = fc.tuple(fc.constantFrom("a", " ", "\n", "\n\n", "。", "🙂", "word. "), fc.nat(700));
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const note = runs.map(([unit, times]) => unit.repeat(times)).join("");
      const texts = passagesOf(note, { markdown: false }).map(({ text }) => text);
      expect(texts.filter((text) => text.length > 1000 || /\p{Cs}/u.test(text))).toEqual([]);
      expect(texts.join("").replace(/\s/g, "")).toBe(note.replace(/\s/g, ""));
    }),
    seeded(),
  );
});

it("follows the files as they change, and drops a detached folder", async () => {
  const { folder, home, attach, search, bodies } = setUp({ "a/house.md": "# Boiler\r\nServiced in March." });
  expect(await attach()).toMatchObject({ files: 1 });
  const [hit] = await search("boiler");
  expect(hit).toMatchObject({
    source: "notes",
    text: expect.stringMatching(/a\/house.md > Boiler\nServiced/),
  });

  const written = () => statSync(home.path("index", "notes.jsonl")).ctimeMs;
  const before = written();
  await search("boiler");
  expect(written()).toBe(before);

  writeFileSync(join(folder, "a/house.md"), "# Roof\nLeaks.\n# Boiler\nServiced in March.");
  writeFileSync(join(folder, "new.txt"), Buffer.from("\ufeffThe café leaks.", "utf16le"));
  expect((await search("boiler"))[0].id).toBe(hit.id);
  rmSync(join(folder, "a"), { recursive: true });
  expect(await bodies("leaks")).toEqual(["The café leaks."]);

  await detachFolder(home, folder);
  expect(await bodies("leaks")).toEqual([]);
  await expect(detachFolder(home, folder)).rejects.toThrow("is not attached");
});

it("reads nothing through a link, in a hidden folder or in the home, and keeps secrets out", async () => {
  const outside = folderOf({ "far.md": "walrus far" });
  const files = { "near.md": "walrus xai-0123456789", ".git/x.md": "walrus git", "home/x.md": "walrus home" };
  const { folder, home, attach, bodies } = setUp(files);
  writeFileSync(home.secrets, "XAI_API_KEY=xai-0123456789\n");
  symlinkSync(outside, join(folder, "linked"));
  symlinkSync(join(outside, "far.md"), join(folder, "linked.md"));
  await attach();
  expect(await bodies("walrus")).toEqual(["walrus [redacted]"]);
  await expect(attach(home.dir)).rejects.toThrow("home folder");
});

it("says what it leaves out, and refuses a folder that is past a limit", async () => {
  const files = {
    "a.md": "walrus",
    "big.md": "walrus ".repeat(9),
    "old.txt": Buffer.from("caf\xe9 x", "latin1"),
  };
  const { folder, home, attach, bodies, warnings } = setUp(files);
  writeFileSync(home.config, "limits.notes_files = 2");
  await expect(attach()).rejects.toThrow("notes_files (2)");
  expect(attachedFolders(home)).toEqual([]);

  writeFileSync(home.config, "limits.note_bytes = 20");
  await attach();
  expect(await bodies("walrus")).toEqual(["walrus"]);
  expect(warnings).toEqual([
    expect.stringContaining(`${folder}/big.md is left out`),
    expect.stringContaining("old.txt, line 1: this is not UTF-8"),
  ]);
});

it("searches text that came with a message, until it is forgotten", async () => {
  const { home, search, bodies } = setUp({});
  mkdirSync(home.path("attachments"));
  writeFileSync(home.path("attachments", "1f.txt"), "The lease ends in June.");
  expect(await bodies("lease")).toEqual(["The lease ends in June."]);
  addTombstones(home, await search("lease"));
  expect(await bodies("lease")).toEqual([]);
});
