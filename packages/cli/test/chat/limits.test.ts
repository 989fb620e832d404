import { expect, it } from "vitest";
import { tools } from "../../src/chat/commands/tools.js";
import { reduce } from "../../src/chat/state/reduce.js";
import { initialState } from "../../src/chat/state/state.js";
import { openChat } from "./open.js";
import { KEY } from "./terminal.js";

const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));

it("keeps the latest 2,000 items", () => {
  const notes = numbered(2001, (n) => ({ type: "show", entry: { kind: "note", text: `${n}` } }));
  const firstOf = (events) => events.reduce(reduce, initialState).entries[0].text;
  expect([firstOf(notes.slice(0, 2000)), firstOf(notes)]).toEqual(["0", "1"]);
});

it.each([
  [100, "Tools"],
  [101, "100 of 101 tools (/tools WORD narrows)"],
])("lists 100 of %i tools", async (count, title) => {
  const built_in = numbered(count, (n) => ({ name: `${n}`, description: "" }));
  const shown = [];
  await tools.run("", {
    session: { command: () => ({ built_in, servers: [] }), show: (table) => shown.push(table) },
  });
  expect([shown[0].title, shown[0].rows.length]).toEqual([title, 100]);
});

it("shows 40 lines or 4,000 characters of a message, and recalls none longer", async () => {
  const texts = [
    numbered(40, (n) => `a${n}`).join("\n"),
    numbered(41, (n) => `b${n}`).join("\n"),
    `${"c".repeat(3996)} fit`,
    `${"d".repeat(3996)} over`,
  ];
  const { terminal } = await openChat({ rows: 300, log: texts.map((text) => ({ role: "user", text })) });
  await terminal.shows([/a39\n\n/, /b39\n… 4 more/, /▎ .*fit\n\n/, /ove\n… 1 more/]);
  terminal.type(KEY.up);
  await terminal.shows(/c{60}[^d]*─\n.*● connected/);
});
