import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { loadSettings } from "@mnemo/home";
import { describe, expect, it } from "vitest";
import { addTombstones } from "../../memory/src/log/tombstones.js";
import { jsonLines } from "../../memory/test/scratch.js";
import { exportHistory } from "../src/index.js";
import { claude, fileOf, folderOf, grok, setUp, short, zipOf } from "./samples.js";

const turn = (id, text, more = {}) => ({ id, role: "user", text, mode: "text", ...more });

describe("containers", () => {
  const files = {
    "conversations-010.json": [short("c")],
    "conversations-002.json": [short("a"), short("b")],
    "user.json": { role: "user", text: "account data" },
    "__MACOSX/._conversations.json": "\0\0",
  };

  it.each([
    ["a folder", () => folderOf(files)],
    ["a ZIP", async () => fileOf(await zipOf(files))],
    ["a ZIP64", async () => fileOf(await zipOf(files, { forceZip64Format: true }))],
    ["a piped ZIP", async () => Readable.from([await zipOf(files)])],
    ["a ZIP in a ZIP", async () => fileOf(await zipOf({ "x/Conversations__1.zip": await zipOf(files) }))],
  ])("reads the split conversation files of %s, and nothing else", async (_, make) => {
    const { home, importFrom, texts } = setUp();
    expect(await importFrom(await make())).toMatchObject({ formats: ["chatgpt"], added: 3, problems: [] });
    expect(texts()).toEqual(["a", "b", "c"]);
    expect(readdirSync(home.dir).sort()).toEqual(["config.toml", "format.json", "imported.jsonl"]);
    expect(statSync(home.path("imported.jsonl")).mode & 0o777).toBe(0o600);
  });

  it.each([
    [500_000n, /cut short or damaged/],
    [500_001n, /limit of 500000 entries/],
  ])("looks into a ZIP that claims %s entries only if that is within the limit", async (count, fault) => {
    const zip = await zipOf(files, { forceZip64Format: true });
    zip.writeBigUInt64LE(count, zip.lastIndexOf("PK\x06\x06") + 32);
    await expect(setUp().importFrom(fileOf(zip))).rejects.toThrow(fault);
  });

  it("counts the attachments and the other files that it leaves out", async () => {
    const [pdf, png] = [{ file_name: "a.pdf" }, { file_name: "b.png" }];
    const folder = folderOf({
      "conversations.json": [
        claude("c", [["1", null, "human", "See", { attachments: [pdf], files: [pdf, png] }]]),
      ],
      "memories.json": [{ conversations_memory: "Likes tea" }],
    });
    expect(await setUp().importFrom(folder)).toMatchObject({
      added: 1,
      skipped: { attachment: 2, other_file: 1 },
      otherFiles: ["memories.json"],
    });
  });

  it("goes by shape where no name is known", async () => {
    const { importFrom, texts } = setUp();
    const folder = folderOf({
      "one.json": grok("c", [["1", null, "human", "a"]]),
      "billing.json": "[{}, oops",
    });
    expect(await importFrom(folder)).toMatchObject({
      formats: ["grok"],
      skipped: {},
      faults: [],
      problems: [],
    });
    expect(texts()).toEqual(["a"]);
  });
});

it("streams a long Grok export that is all on one line", async () => {
  const { add, turns } = setUp();
  const conversations = [1, 2, 3].map((id) =>
    grok(`c${id}`, [[`m${id}`, null, "human", "é".repeat(150_000)]]),
  );
  expect(await add({ tasks: [{}], conversations, projects: [{}] })).toMatchObject({ added: 3, faults: [] });
  expect(turns().map(({ thread }) => thread)).toEqual(["grok:c1", "grok:c2", "grok:c3"]);
});

it("reads a short export with comments and trailing commas", async () => {
  expect(await setUp().add(`// mine\n[\n${JSON.stringify(short("a"), null, 2)},\n]`)).toMatchObject({
    added: 1,
    faults: [],
  });
});

describe("adding nothing twice", () => {
  it("takes only what is new from a later export", async () => {
    const { add, texts } = setUp();
    await add([short("a")]);
    expect(await add([short("b"), short("a")])).toMatchObject({ added: 1, skipped: { duplicate: 1 } });
    expect(texts()).toEqual(["a", "b"]);
  });

  it("keeps different turns that share an id, with their replies, person and unknown fields", async () => {
    const { add, turns } = setUp();
    const log = (text) =>
      jsonLines([
        turn(1, text, { person: "Ada", mood: [1] }),
        turn(2, "Yes", { role: "agent", reply_to: "1", ts: text }),
      ]);
    await add(log("2024-01-01"));
    expect(await add(log("2024-02-02"))).toMatchObject({ added: 2, renamed: 2 });
    expect(await add(log("2024-02-02"))).toMatchObject({ added: 0 });
    const [first, , second, reply] = turns();
    expect(first).toEqual(turn("1", "2024-01-01", { person: "Ada", mood: [1] }));
    expect(new Set(turns().map(({ id }) => id)).size).toBe(4);
    expect(reply.reply_to).toBe(second.id);
  });

  it("finds nothing new in its own export, secrets and shared ids notwithstanding", async () => {
    const { home, add, importFrom, turns } = setUp();
    writeFileSync(home.secrets, "XAI_API_KEY=xai-0123456789\n");
    const said = [
      turn("1", "My key is xai-0123456789"),
      turn("1", "\u009b2J"),
      { role: "agent", text: "No id" },
    ];
    writeFileSync(home.conversation, jsonLines(said));
    expect(await add([turn("1", "Also xai-0123456789", { note: "xai-0123456789" })])).toMatchObject({
      redacted: 1,
    });
    expect(turns()).toMatchObject([{ text: "Also [redacted]", note: "[redacted]" }]);

    const to = join(folderOf({}), "all.jsonl");
    expect(await exportHistory(home, loadSettings(home), { format: "jsonl", to })).toBe(4);
    expect(readFileSync(to, "utf8")).not.toMatch(/xai-0123456789|\u009b/);
    expect(statSync(to).mode & 0o777).toBe(0o600);
    expect(await importFrom(to)).toMatchObject({ added: 0, skipped: { duplicate: 4 } });
  });

  it("lets two imports run at once", async () => {
    const { add, texts } = setUp();
    await Promise.all([add([short("a")]), add([short("a")])]);
    expect(texts()).toEqual(["a"]);
  });

  it("goes on after a crash that tore a line", async () => {
    const { home, add, texts } = setUp();
    await add([short("a"), short("b")]);
    truncateSync(home.path("imported.jsonl"), statSync(home.path("imported.jsonl")).size - 9);
    expect(await add([short("a"), short("b")])).toMatchObject({ added: 1 });
    expect(texts()).toEqual(["a", "b"]);
  });
});

describe("forgotten turns", () => {
  it("stay away, also one that had been given a longer id", async () => {
    const { home, add, turns } = setUp();
    const log = [turn("1", "a"), turn("1", "b"), short("c")];
    await add(log);
    addTombstones(home, turns());
    rmSync(home.path("imported.jsonl"));
    expect(await add(log)).toMatchObject({ added: 0, skipped: { forgotten: 3 } });
  });

  it("stay away when they are forgotten while the import runs", async () => {
    const { home, importFrom, texts } = setUp();
    async function* input() {
      yield Buffer.from(jsonLines(Array.from({ length: 2100 }, (_, id) => turn(id, "filler ".repeat(15)))));
      yield Buffer.from(jsonLines([turn("late", "private")]));
      expect(existsSync(home.path("imported.jsonl"))).toBe(true);
      addTombstones(home, [turn("late", "private")]);
    }
    expect(await importFrom(input())).toMatchObject({ added: 2100, skipped: { forgotten: 1 }, problems: [] });
    expect(texts()).not.toContain("private");
  });
});

describe("bad input", () => {
  const whole = JSON.stringify([short("a"), short("b")]);

  it.each([
    [whole.slice(0, -20), /cut short after item 1/],
    [whole.replace(',{"id":"b"', ',{oops"b"'), /broken after item 1/],
    [`${JSON.stringify([short("a")]).slice(0, -1)},${"[".repeat(9000)}`, /nested more than 512/],
    [JSON.stringify([short("a"), short("b".repeat(99_000))]), /limit of 100000 bytes/],
    [jsonLines([short("a"), short("b".repeat(99_000))]), /limit of 100000 bytes/],
  ])("keeps what came before the fault, and names it (%#)", async (content, problem) => {
    const { add, texts } = setUp("limits.import_item_bytes = 100000");
    expect((await add(content)).problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(problem),
    ]);
    expect(texts()).toEqual(["a"]);
  });

  it("counts the values of each conversation apart", async () => {
    const { add } = setUp("limits.import_item_values = 50");
    const many = Array.from({ length: 200 }, (_, n) => ({ ...short(`${n}`), title: "x".repeat(2000) }));
    expect(await add(JSON.stringify({ conversations: many }))).toMatchObject({ added: 200, problems: [] });
  });

  it("reads a log as people save it, and says which lines it could not", async () => {
    const { add, texts } = setUp();
    const lines = [
      '{"role":"us',
      "",
      "# mine",
      '{"Role":"Human","text":"a",}',
      '{"role":"user","text":"caf\xe9"}',
    ];
    const report = await add(Buffer.from(`${lines.join("\r\n")}\r\n`, "latin1"));
    expect(report).toMatchObject({ added: 1, undated: 1, skipped: { unreadable: 1, bad_encoding: 1 } });
    expect(report.faults).toEqual([expect.stringMatching(/line 1$/), expect.stringMatching(/line 5$/)]);
    expect(texts()).toEqual(["a"]);
  });

  it("notices a ZIP that is cut short or has a wrong byte", async () => {
    const { add } = setUp();
    const zip = await zipOf({ "conversations.json": whole }, { compress: false });
    await expect(add(zip.subarray(0, -30))).rejects.toThrow("cut short or damaged");
    zip.write("x", zip.indexOf("title"));
    await expect(add(zip)).rejects.toThrow(/conversations\.json\. It is damaged/);
  });

  it.each(["", "[]", "Dear diary", '{"name":"x"}'])("refuses %j, and writes nothing", async (content) => {
    const { home, add } = setUp();
    await expect(add(content)).rejects.toMatchObject({ code: "not_an_export" });
    expect(readdirSync(home.dir)).toEqual(["config.toml", "format.json"]);
  });

  it("says where reading failed when it finds nothing", async () => {
    await expect(setUp().add("```json\n[\n]\n```")).rejects.toThrow(/could not be read is in .*line \d/);
  });

  it("says what to do with Claude's manifest, and reads the folder that its parts are in", async () => {
    const { add, importFrom } = setUp();
    const part = { filename: "conversations-000.zip", export_url: "https://claude.example/once" };
    const manifest = { version: "1.0", data_files: [part] };
    await expect(add(JSON.stringify(manifest, null, 2))).rejects.toMatchObject({
      message: expect.stringContaining("only the links"),
      hint: expect.stringContaining("export_url"),
    });
    const conversation = { uuid: "c", chat_messages: [{ uuid: "m", sender: "human", text: "Hello" }] };
    const zip = await zipOf({ "conversations.json": [conversation] });
    const folder = folderOf({ "manifest-1.json": manifest });
    writeFileSync(join(folder, part.filename), zip);
    expect(await importFrom(folder)).toMatchObject({ formats: ["claude"], added: 1, problems: [] });
  });

  it("refuses what is over the limit, packed, unpacked or piped", async () => {
    const sparse = fileOf("[");
    truncateSync(sparse, 2 ** 32 + 1);
    await expect(setUp().importFrom(sparse)).rejects.toThrow("4 GiB");

    const { add, importFrom } = setUp("limits.import_bytes = 5000");
    const padded = Buffer.from(whole.padEnd(9000));
    await expect(add(await zipOf({ "conversations.json": padded }))).rejects.toThrow("5000 bytes");
    await expect(importFrom(Readable.from([padded]))).rejects.toThrow("5000 bytes");
  });
});

describe("export", () => {
  it("quotes each turn under its heading in Markdown, imported history first", async () => {
    const { home, add } = setUp();
    appendFileSync(home.conversation, `${jsonLines([turn("1", "Hi\n\n## agent", { person: "Ada" })])}torn`);
    await add([short("a")]);
    const [pieces, warnings] = [[], []];
    await exportHistory(home, loadSettings(home), {
      format: "markdown",
      to: (text) => void pieces.push(text),
      onWarning: (message) => warnings.push(message),
    });
    expect(pieces.join("")).toBe(
      "## 2024-03-10 00:00 UTC, user, chatgpt\n\n> a\n\n## undated, Ada (user)\n\n> Hi\n>\n> ## agent\n\n",
    );
    expect(warnings).toEqual([expect.stringContaining("left out: 1")]);
  });

  it("puts Markdown in time order, with an undated turn after the one before it", async () => {
    const { home, add } = setUp();
    const dated = (text, year) => turn(text, text, { ts: `${year}-01-01` });
    writeFileSync(home.conversation, jsonLines([dated("é2", 2022), turn("3", "3"), dated("5", 2025)]));
    await add(jsonLines([dated("4", 2024), dated("1", 2021)]));
    const pieces = [];
    await exportHistory(home, loadSettings(home), {
      format: "markdown",
      to: (text) => void pieces.push(text),
    });
    expect(pieces.join("").match(/(?<=^> ).*/gm)).toEqual(["1", "é2", "3", "4", "5"]);
  });

  it("will not replace the log", async () => {
    const { home } = setUp();
    writeFileSync(home.conversation, "# mine\n");
    const options = { format: "markdown", to: home.conversation };
    await expect(exportHistory(home, loadSettings(home), options)).rejects.toMatchObject({
      code: "bad_path",
    });
    expect(readFileSync(home.conversation, "utf8")).toBe("# mine\n");
  });
});
