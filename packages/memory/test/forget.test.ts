import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { locateHome } from "@mnemo/home";
import { scratchHome } from "@mnemo/testkit";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { cutLines } from "../src/forget/lines.js";
import { select } from "../src/forget/select.js";
import { fold, phrasesIn } from "../src/forget/words.js";
import { addTombstones, readTombstones } from "../src/log/tombstones.js";

function homeWith(turns = []) {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const home = locateHome(scratch.env);
  writeFileSync(home.conversation, turns.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
  return home;
}

const chosen = async (turns, request) =>
  (await select(homeWith(turns), request, [])).selected.map(({ turn }) => turn.id).sort();
const user = (id, text, more = {}) => ({ id, role: "user", text, ts: "2026-03-10T12:00:00Z", ...more });
const agent = (id, text, more = {}) => user(id, text, { role: "agent", ...more });

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

it("cuts whole lines and keeps every other byte, in any encoding and across chunks", async () => {
  const path = homeWith().conversation;
  const line = fc.record({
    goes: fc.boolean(),
    body: fc.constantFrom("é 𝄞 ਊ", " ", "x".repeat(65_530), "語".repeat(40_000)),
    end: fc.constantFrom("\n", "\r\n", "\r"),
  });
  const join = (lines) => lines.map(({ goes, body, end }) => `${goes ? "go" : "stay"}${body}${end}`).join("");
  const property = fc.asyncProperty(
    fc.array(line, { maxLength: 6 }),
    fc.constantFrom(...ENCODINGS),
    async (lines, encode) => {
      writeFileSync(path, encode(`${join(lines)}torn`));
      await cutLines(path, (text) => text.startsWith("go"));
      return readFileSync(path).equals(encode(`${join(lines.filter(({ goes }) => !goes))}torn`));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 40 });
});

it("keeps what is appended while it cuts", async () => {
  const path = homeWith().conversation;
  const kept = "stay\n".repeat(60_000);
  writeFileSync(path, `go\n${kept}`);
  let cutting = true;
  const cut = cutLines(path, (text) => text === "go").finally(() => (cutting = false));
  let added = "";
  for (; cutting; await new Promise(setImmediate)) {
    appendFileSync(path, "new\n");
    added += "new\n";
  }
  await cut;
  expect(added.length).toBeGreaterThan(20);
  expect(readFileSync(path, "utf8") === kept + added).toBe(true);
});

it("finds a phrase in any case, Unicode form and depth of escaping", () => {
  const ascii = (text) =>
    JSON.stringify(text).replace(/[^ -~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const phrase = fc.string({ unit: fc.constantFrom(...'aÉßΣς語𝄞"\\/\n '), minLength: 1 });
  const spelling = fc.constantFrom(
    (text) => text,
    (text) => text.toUpperCase(),
    (text) => text.normalize("NFD"),
  );
  const escapes = fc.array(fc.constantFrom(ascii, JSON.stringify), { maxLength: 3 });
  const found = (text, spell, layers) =>
    phrasesIn(
      layers.reduce((inner, wrap) => wrap(inner), `<${spell(text)}>`),
      [fold(text)],
    ).length === 1;
  fc.assert(fc.property(phrase, spelling, escapes, found), { seed: 4 });
  expect(phrasesIn("abc", [fold("a.c")])).toEqual([]);
});

it("does not match a line's own fields or its speaker", async () => {
  const turns = [user("a", "Hello", { person: "Ada" }), user("b", "A user's text for Ada, 2026")];
  for (const matching of ["user", "text", "ada", "2026"])
    expect(await chosen(turns, { matching })).toEqual(["b"]);
});

it("takes a short turn's echo and quotation, and no other turn with that word", async () => {
  const quote = (day) => `Closest:\n\n> ${day}, you:\n> ok\n\nNo model.`;
  const turns = [
    user("a", "ok"),
    agent("echo", "You said: ok", { reply_to: "a" }),
    user("b", "ok", { ts: "2026-05-01T12:00:00Z" }),
    agent("c", "ok, the book is booked", { reply_to: "b" }),
    agent("quote", quote("2026-03-10"), { provider: "none" }),
    agent("d", quote("2026-05-01"), { provider: "none" }),
  ];
  expect(await chosen(turns, { ids: ["a"] })).toEqual(["a", "echo", "quote"]);
});

it("takes the agent's repetitions of a turn, unless someone else wrote the words too", async () => {
  const said = "The spare key is under the heron";
  const turns = [
    user("a", said),
    agent("b", "Noted.", { reply_to: "a" }),
    agent("c", `You told me: ${said}.`),
  ];
  expect(await chosen(turns, { ids: ["a"] })).toEqual(["a", "c"]);
  expect(await chosen([...turns, user("twin", said)], { ids: ["a"] })).toEqual(["a"]);
  const stock = "You are welcome. Is there anything else?";
  expect(await chosen([agent("a", stock), agent("b", stock)], { ids: ["a"] })).toEqual(["a"]);
});

it("follows a code into the agent's later turns, but not into those that had it first", async () => {
  const turns = [user("a", "Use heron4821"), agent("b", "It is HERON4821.", { reply_to: "other" })];
  expect(await chosen(turns, { ids: ["a"] })).toEqual(["a", "b"]);
  const first = agent("first", "Try heron4821", { ts: "2026-01-01T00:00:00Z" });
  expect(await chosen([first, ...turns], { ids: ["a"] })).toEqual(["a"]);
});

it("knows a forgotten turn under another id, but not its words said anew", () => {
  const home = homeWith();
  addTombstones(home, [user("a", "heron")]);
  const { has } = readTombstones(home);
  const later = { ts: "2026-04-01T00:00:00Z" };
  const turns = [
    user("a", "heron", later),
    user("b", "heron"),
    user("b", "heron", later),
    user("a", "egret"),
  ];
  expect(turns.map(has)).toEqual([true, true, false, false]);
  expect(readFileSync(home.path("forgotten.jsonl"), "utf8")).not.toContain("heron");
});

it("matches with or without accents, but does not take a longer word for a bare one", async () => {
  const turns = [user("a", "Two cafés"), user("b", "The Cafe."), user("c", "another"), user("d", "un año")];
  expect(await chosen(turns, { matching: "cafe" })).toEqual(["a", "b"]);
  expect(await chosen(turns, { matching: "café" })).toEqual(["a", "b"]);
  expect(await chosen(turns, { matching: "año" })).toEqual(["d"]);
});

it.each([
  ["the code is 739", "Noted, 739", true],
  ["locker 7", "7 it is", true],
  ["call me Bo", "Hello, Bo", true],
  ["the code is 739", "It is in the book", false],
])("after %j, takes the reply %j or names it", async (said, reply, goes) => {
  const home = homeWith([user("a", said), agent("b", reply, { reply_to: "a" })]);
  const { selected, replies } = await select(home, { ids: ["a"] }, []);
  expect([selected.length, replies]).toEqual(goes ? [2, []] : [1, ["b"]]);
});
