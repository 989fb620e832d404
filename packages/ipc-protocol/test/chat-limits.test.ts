import { expect, it } from "vitest";
import { reduceChat } from "../src/chat/reduce.js";
import { action as tools } from "../src/chat/slash/tools.js";
import { initialChatState } from "../src/chat/state.js";

const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));

it("keeps the latest 2,000 items", () => {
  const notes = numbered(2001, (n) => ({ type: "show", remark: { kind: "note", text: `${n}` } }));
  const firstOf = (events) =>
    events.reduce(reduceChat, { ...initialChatState, maxEntries: 2000 }).entries[0].text;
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
