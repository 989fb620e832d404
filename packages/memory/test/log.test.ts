import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { ConversationLog, turnSchema } from "@mnemo/memory/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { jsonLines, scratchHome } from "./scratch.js";

const ALL = { turns: Infinity, bytes: Infinity };
const said = (text) => ({ id: text, role: "user", text, mode: "text" });
const turnsOf = (entries) => entries.map((entry) => entry.turn);

function open(content?) {
  const home = scratchHome();
  const path = home.conversation;
  if (content !== undefined) writeFileSync(path, content);
  const warnings = [];
  return {
    home,
    path,
    warnings,
    log: new ConversationLog(path, { onWarning: (text) => warnings.push(text) }),
  };
}

it("reads back what it appended, under the same cursors", () => {
  const { log, path } = open();
  expect([log.tail(ALL), log.after("", ALL)]).toEqual([[], []]);
  const entries = ["one", "två\n\u2028", "三"].map((text) => log.append(said(text)));
  expect(log.tail(ALL)).toEqual(entries);
  expect(log.after(entries[0].cursor, ALL)).toEqual(entries.slice(1));
  expect(log.after(entries[2].cursor, ALL)).toEqual([]);
  expect(log.tail({ turns: 2, bytes: 1e6 })).toEqual(entries.slice(1));
  expect(log.tail({ turns: 9, bytes: 1 })).toEqual(entries.slice(2));
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

it("gives the same turns forwards and backwards, for any lines, line end and page size", () => {
  const { log, path } = open();
  const text = fc.tuple(fc.string({ unit: "grapheme" }), fc.constantFrom(0, 1, 5000, 16_320, 70_000));
  const line = fc.oneof(
    text.map(([start, padding]) => ({ ...said(start + "x".repeat(padding)), id: "t" })),
    fc.constantFrom("", "# note", '{"role":"us', "null", "\0\0", "[".repeat(20_000)),
  );
  const size = fc.record({ turns: fc.integer({ min: 1, max: 5 }), bytes: fc.nat(40_000) });
  fc.assert(
    fc.property(fc.array(line), fc.constantFrom("\n", "\r\n", "\r"), size, (lines, end, page) => {
      writeFileSync(path, lines.map((one) => (one.role ? JSON.stringify(one) : one)).join(end));
      const paged = [];
      for (let next = log.after("", page); next.length > 0; next = log.after(next.at(-1).cursor, page)) {
        paged.push(...next);
      }
      expect(turnsOf(paged)).toEqual(lines.filter((one) => one.role));
      expect(log.tail(ALL)).toEqual(paged);
    }),
    seeded(150),
  );
});

it("skips a torn line with one warning, keeps it, and starts afresh after it", () => {
  const { log, path, warnings } = open(jsonLines([said("one")]));
  appendFileSync(path, '{"role":"user","text":"private');
  log.tail(ALL);
  const entry = log.append(said("two"));
  expect(log.tail(ALL).at(-1)).toEqual(entry);
  expect(turnsOf(log.after("", ALL))).toEqual([said("one"), said("two")]);
  expect(warnings).toEqual([
    `${path}, line 2: skipped a line that is torn or is not JSON. It stays in the file.`,
  ]);
  expect(readFileSync(path, "utf8")).toContain('"private\n');
});

it("reads no further back than the tail needs", () => {
  const { log, warnings } = open(`bad\n${jsonLines([said("one")])}`);
  log.tail({ turns: 1, bytes: 1e6 });
  expect(warnings).toEqual([]);
});

it("refuses a cursor once its turn is changed, and one that it never made", () => {
  const { log, path } = open();
  const { cursor } = log.append(said("one"));
  writeFileSync(path, jsonLines([said("two")]));
  for (const bad of [cursor, "x", "0-0", "5-1", "-1-0", "99999-0"])
    expect(log.after(bad, ALL)).toBeUndefined();
});

describe("a log saved another way", () => {
  const clean = jsonLines([
    { role: "user", text: "Café 😀", ts: "2026-03-14T17:00:00Z", mode: "text", mood: "calm" },
    { role: "agent", text: "Oui", mode: "voice" },
  ]);
  const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");

  it.each([
    ["BOM and CRLF", `\ufeff${clean.replaceAll("\n", "\r\n")}`],
    ["comments and no final newline", `# mine\n\n  // too\n${clean.trim()}`],
    ["other words", clean.replace('"user"', '"Human"').replace("agent", "ASSISTANT").replace("role", "Role")],
    ["another date", clean.replace("2026-03-14T17:00:00Z", "14 March 2026 5:00 pm")],
    ["trailing commas", clean.replaceAll("}", ",}, // note")],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
  ])("reads as clean and can be added to: %s", (_, content) => {
    const { log, warnings } = open(content);
    const before = log.tail(ALL);
    expect(turnsOf(before)).toEqual(turnsOf(open(clean).log.tail(ALL)));
    expect(before[0].turn).toMatchObject({ text: "Café 😀", mood: "calm" });
    expect(warnings).toEqual([]);
    const entry = log.append(said("more"));
    expect(log.after(before[1].cursor, ALL)).toEqual([entry]);
  });

  it("keeps a UTF-16 original", () => {
    const { log, home } = open(utf16);
    log.append(said("one"));
    log.append(said("two"));
    const kept = readdirSync(home.dir).filter((name) => name.includes("utf16"));
    expect(kept.map((name) => readFileSync(home.path(name)))).toEqual([utf16]);
  });

  it("warns of what it will not guess", () => {
    const lines = jsonLines([{ ...said("one"), ts: "01/02/2026" }, said("café")]);
    const { log, warnings } = open(Buffer.from(lines, "latin1"));
    expect(log.after("", ALL)[0].turn).toEqual(said("one"));
    expect(warnings).toEqual([
      expect.stringMatching(/line 1.*undated/),
      expect.stringMatching(/line 2.*UTF-8/),
    ]);
  });
});

it("keeps a turn whose optional fields are wrong", () => {
  const wrong = { ts: {}, mode: 3, person: null, interrupted: [], attachments: "x", citations: [1] };
  expect(turnSchema.parse({ ...said("hi"), ...wrong })).toStrictEqual(said("hi"));
});

it.each([
  "2026-03-14 17:00:00",
  "2026-03-14T17:00:00.000000+00:00",
  "2026-03-14T12:00-0500",
  "2026/3/14 17:00 UTC",
  "20260314T170000Z",
  "14.03.2026 17:00",
  "3/14/2026, 5:00:00 PM",
  "Sat, 14 Mar 2026 18:00:00 +0100",
  "5:00 pm on 14th March, 2026",
  "Sat Mar 14 18:00:00 CET 2026",
  "14 Mar 2026 9:00 AM PST",
  "2026-03-14 19:00 GMT+2",
  "17:00 Sat 14 March 2026",
  "Sun Mar 15 2026 00:00:00 GMT+0700 (Novosibirsk Standard Time)",
  1773507600,
  "1773507600000",
])("reads the time %s", (ts) => {
  expect(turnSchema.parse({ ...said("hi"), ts }).ts).toBe("2026-03-14T17:00:00Z");
});

it.each(["2026-02-30T17:00:00Z", "2026-03-14 17:00 IST", "2026-03-14 17:00:99", "3/4/2026"])(
  "does not guess at the time %s",
  (ts) => expect(turnSchema.parse({ ...said("hi"), ts }).ts).toBeUndefined(),
);

it("reads any time as JavaScript and Intl write it", () => {
  const british = new Intl.DateTimeFormat("en-GB", {
    dateStyle: "full",
    timeStyle: "long",
    timeZone: "Europe/Paris",
  });
  const american = new Intl.DateTimeFormat("en-US", {
    dateStyle: "medium",
    timeStyle: "long",
    timeZone: "America/Denver",
  });
  const spellings = [String, (date) => date.toUTCString(), british.format, american.format, Number];
  const holds = (seconds, spell) => {
    const date = new Date(seconds * 1000);
    expect(Date.parse(turnSchema.parse({ ...said("hi"), ts: spell(date) }).ts)).toBe(date.getTime());
  };
  fc.assert(
    fc.property(fc.noBias(fc.integer({ min: 1e9, max: 2e9 })), fc.constantFrom(...spellings), holds),
    seeded(200),
  );
});

it("reads a spoken turn whose role is a name", () => {
  const turn = turnSchema.parse({ role: "Ada", text: "Hello", mode: "voice" });
  expect(turn).toMatchObject({ role: "user", person: "Ada", text: "Hello" });
});
