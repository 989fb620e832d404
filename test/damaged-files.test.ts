import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { loadSettings, locateHome, MnemoError, readGateways, readSecrets } from "@mnemo/home/internal";
import { importHistory } from "@mnemo/ingest";
import { ServerFiles } from "@mnemo/mcp-client";
import { Anchor, ConversationLog } from "@mnemo/memory";
import { loadRecipe } from "@mnemo/recipes";
import { scratchHome } from "@mnemo/testkit";
import { loadAgents } from "@mnemo/tools";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { chatGpt, claude, grok } from "../packages/ingest/test/samples.js";
import { seeded } from "./support/seeded.js";

const json = (value) => JSON.stringify(value, null, 1);
const LOG = '{"role":"user","text":"Zoë","ts":"2026-03-14 17:00","more":1}\n{"role":"agent","text":"Hi"}\n';
const SAID = [["1", undefined, "user", "Zoë"]];

/** Throws the first problem of a reader that returns them. */
function sound(result) {
  const problem = result.problem ?? result.problems?.[0];
  if (problem) throw problem;
  return result;
}
const servers = (home) => sound(new ServerFiles(home).load());
async function imported(home, from) {
  rmSync(home.path("imported.jsonl"), { force: true });
  const { added } = sound(await importHistory(home, loadSettings(home), { from }));
  return added && readFileSync(home.path("imported.jsonl"), "utf8");
}
function recipe(_, path) {
  const { recipe, problems } = loadRecipe(path, { agents: [] });
  for (const { message } of problems) expect(message).not.toMatch(/fault in mnemo/);
  return recipe;
}

/** A file that users write, a sample of it, and its reader. */
const FILES = [
  [
    "config.toml",
    'person = "Zoë"\n[hearth]\nquiet_seconds = "20"\n[[hooks]]\nevent = "after"\ncommand = "a"\n',
    loadSettings,
  ],
  ["secrets.env", "A=1\nexport B=\"Zoë\" # mine\nC='c'\n", readSecrets],
  ["mcp.json", json({ mcpServers: { a: { command: "Zoë", args: ["b"], env: { C: "$D" } } } }), servers],
  ["mcp.json", "[a]\nurl = http://127.0.0.1/Zoë\nextra_headers =\n  A: b\n", servers],
  [
    "gateway.json",
    json({ servers: [{ label: "a", url: "http://127.0.0.1/Zoë" }] }),
    (home) => sound(readGateways(home)),
  ],
  [
    "data/continuity.json",
    json({ identity_invariants: { name: "Zoë" }, semantic_memory: { a: ["b"] } }),
    (home) => sound(new Anchor(home).current()).prompt,
  ],
  ["data/protocol.md", "# Zoë\n\nBe brief.\n", (home) => sound(new Anchor(home).current()).prompt],
  [
    "agents/a.md",
    "---\ndescription: &a Zoë\nmodel: *a\ntools: [grep]\n---\nReview.\n",
    async (home) => sound(await loadAgents(home)),
  ],
  [
    "recipe.yaml",
    'name: a\ncontext: {b: Zoë}\nsteps:\n  - id: c\n    type: bash\n    condition: "{{b}} != 1"\n    command: echo {{b}}\n',
    recipe,
  ],
  [
    "conversation.jsonl",
    LOG,
    (_, path) => json(new ConversationLog(path).tail({ turns: 9, bytes: 1e6 }).map(({ turn }) => turn)),
  ],
  ["export.jsonl", LOG, imported],
  ["export.json", json([grok("a", SAID), chatGpt("b", SAID), claude("c", SAID)]), imported],
];

const SAVED_AS = [
  (text) => `\ufeff${text}`,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => text.replaceAll("\n", "\r"),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

const PIECES = [..."\n\0 \"'\\[]{}:,=#*&$-.“\u2028", "", "null", "1e999", "__proto__", "constructor", "{{"];
const DEEP = `${"[".repeat(8000)}${"]".repeat(8000)}`;
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 3,
});

/** Each edit replaces one word, string or sign. */
function damage(text, edits) {
  const parts = text.match(/"\w*"|[\p{L}\d_]+|\s+|./gu);
  for (const [place, piece] of edits) parts[place % parts.length] = piece;
  return parts.join("");
}

describe.each(FILES)("%s (%#)", (name, sample, reader) => {
  function setUp() {
    const scratch = scratchHome();
    onTestFinished(() => scratch.remove());
    const path = locateHome(scratch.env).path(name);
    mkdirSync(dirname(path), { recursive: true });
    return async (content) => {
      writeFileSync(path, content);
      return reader(locateHome(scratch.env), path);
    };
  }

  it("reads the same however it was saved", async () => {
    const read = setUp();
    const clean = JSON.stringify(await read(sample));
    expect(clean).toMatch(/Zoë/);
    for (const save of SAVED_AS) expect(JSON.stringify(await read(save(sample)))).toBe(clean);
  });

  it("is read, or refused with a cause, whatever the damage", async () => {
    const read = setUp();
    const holds = (text) =>
      read(text).then(
        () => {},
        (error) => {
          if (!(error instanceof MnemoError) || /^(internal|file_error)$/.test(error.code)) throw error;
        },
      );
    const examples = [
      ...["\n", '{"a":', "- ", "a: "].map((run) => [sample.replace(/Zoë/, `\n${run.repeat(5000)}`)]),
      [sample.replace(/"b"|1(?=\})|\[grep\]|Zoë(?=\})|"20"/, DEEP)],
      [`${sample.trim()}${" ".repeat(100_000)}x`],
    ];
    const damaged = edits.map((some) => damage(sample, some));
    await fc.assert(fc.asyncProperty(damaged, holds), { ...seeded(10), examples });
  });
});
