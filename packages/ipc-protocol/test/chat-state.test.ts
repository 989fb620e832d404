import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { reduceChat } from "../src/chat/reduce.js";
import { initialChatState } from "../src/chat/state.js";

const user = { role: "user", mode: "text", id: "u", content: "Count" };
const agent = { role: "agent", mode: "text", id: "a", content: "One two", reply_to: "u" };
const call = { id: "c", tool: "glob", arguments: "{}" };
const LIVE = [
  { type: "turn", turn: user },
  { type: "status", state: "thinking", reply_to: "u" },
  { type: "tool_call", ...call },
  { type: "tool_result", ...call, ok: true, result: "" },
  { type: "token", content: "One" },
  { type: "token", content: " two" },
  { type: "turn", turn: agent },
  { type: "done", reply_to: "u", outcome: "complete" },
];
const NOTHING = { calls: [], usage: [], events: [] };
const START = [{ type: "history", turns: [], resumed: false, before: "b1" }, { type: "ready" }];

/** What the hearth says to a frontend that left before `from` and is back before `to`. */
const resume = (from, to) => [
  { type: "history", resumed: true, turns: LIVE.slice(from, to).flatMap(({ turn }) => turn ?? []) },
  ...(to <= 6 ? LIVE.slice(1, Math.max(1, to)) : []),
  { type: "ready" },
];

it("ends with each turn once, wherever the connection is lost and found", () => {
  const moments = fc.array(fc.integer({ min: 0, max: LIVE.length }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(moments, (moments) => {
      const [a, b, c, d] = moments.toSorted();
      const heard = [START, LIVE.slice(0, a), resume(a, b), LIVE.slice(b, c), resume(c, d), LIVE.slice(d)];
      const { entries, unanswered } = heard.flat().reduce(reduceChat, initialChatState);
      expect(entries).toMatchObject([{ turn: user }, { turn: agent, text: "One two", phase: "ended" }]);
      expect(entries[1].tools.length).toBeLessThanOrEqual(1);
      expect(unanswered).toBe(false);
    }),
    { seed: 10, numRuns: 500 },
  );
});

it("drops a page of older turns that was asked for before a forgetting", () => {
  const forgetting = { type: "history", turns: [], resumed: false, before: "b2" };
  const late = { type: "earlier", asked: "b1", page: { turns: [user] }, activity: NOTHING };
  expect([...START, late].reduce(reduceChat, initialChatState).entries).toHaveLength(1);
  expect([...START, forgetting, late].reduce(reduceChat, initialChatState).entries).toEqual([]);
});

describe("restored activity", () => {
  const at = (second) => new Date(second * 1000).toISOString();
  const turn = (id, second, more = {}) => ({ ...user, id, ts: at(second), ...more });
  const answer = (id, second, reply_to) => turn(id, second, { role: "agent", reply_to });
  const recorded = (tool, second, reply_to) => ({ ...call, tool, ts: at(second), reply_to, ok: true });
  const used = (second, reply_to) => ({ ts: at(second), reply_to, input_tokens: second, output_tokens: 1 });
  const outline = ({ entries }) =>
    entries.map(({ kind, turn, tools = [], usage, id }) =>
      [turn?.id ?? id ?? kind, ...tools.map(({ tool }) => tool), usage?.input ?? []].flat().join(" "),
    );

  it("goes where it would have been seen, and only once", () => {
    const turns = [
      turn("u1", 10),
      answer("a1", 20, "u1"),
      answer("retried", 30, "u1"),
      turn("failed", 40),
      // It was sent while the one before was being answered.
      turn("queued", 41),
      answer("a2", 50, "queued"),
      turn("spoken", 60, { mode: "voice" }),
    ];
    const activity = {
      calls: [
        recorded("unloaded", 1, "u0"),
        recorded("first", 11, "u1"),
        recorded("again", 21, "u1"),
        recorded("lost", 42, "failed"),
        recorded("aloud", 61),
      ],
      usage: [used(12, "u1"), used(19, "u1"), used(29, "u1")],
      events: [
        { id: "early", ts: at(5) },
        { id: "between", ts: at(35) },
      ],
      cleared_after: "retried",
    };
    const news = { type: "activity", activity };
    const once = [{ type: "history", turns }, news].reduce(reduceChat, initialChatState);
    expect(outline(once)).toEqual([
      ...["early", "u1", "a1 first 31", "retried again 29", "divider", "between"],
      ...["failed", "reply lost", "queued", "a2", "spoken", "reply aloud"],
    ]);
    expect(reduceChat(once, news)).toEqual(once);
  });

  it("puts a spoken question above the call that it caused, though it was logged later", () => {
    const typed = [turn("u1", 10), answer("a1", 20, "u1")];
    const spoken = [turn("asked", 32, { mode: "voice" }), turn("said", 33, { mode: "voice", role: "agent" })];
    const news = { type: "activity", activity: { ...NOTHING, calls: [recorded("glob", 31)] } };
    const live = [
      { type: "history", turns: typed },
      { type: "tool_call", ...call },
      ...spoken.map((turn) => ({ type: "turn", turn })),
    ];
    for (const heard of [live, [...live, news], [{ type: "history", turns: [...typed, ...spoken] }, news]])
      expect(outline(heard.reduce(reduceChat, initialChatState))).toEqual([
        "u1",
        "a1",
        "asked",
        "reply glob",
        "said",
      ]);
  });

  it.each([
    ["a crash", [["one", { ...answer("a", 11, "u"), interrupted: true }]], ["a one"]],
    ["a failure and its retry", [["one"], ["two", answer("a", 30, "u")]], ["reply one", "a two"]],
    ["a retry that fails", [["one", answer("a", 15, "u")], ["two"]], ["a one", "reply two"]],
  ])("shows each call once when the connection comes back after %s", (_, attempts, expected) => {
    const live = attempts.flatMap(([tool, turn]) => [
      { type: "status", state: "thinking", reply_to: "u" },
      { type: "tool_result", ...call, tool, ok: true },
      ...(turn ? [{ type: "turn", turn }] : []),
      { type: "done" },
    ]);
    const calls = attempts.map(([tool], index) => recorded(tool, 12 + 10 * index, "u"));
    const news = { type: "activity", activity: { ...NOTHING, calls } };
    const heard = [{ type: "history", turns: [turn("u", 10)] }, ...live, news, news];
    expect(outline(heard.reduce(reduceChat, initialChatState))).toEqual(["u", ...expected]);
  });

  it("leaves a call that the page saw, in a reply that runs or has ended", () => {
    const activity = { ...NOTHING, calls: [recorded("recorded", 1, "u")] };
    const dated = LIVE.map((each) => (each.turn ? { ...each, turn: { ...each.turn, ts: at(2) } } : each));
    for (const seen of [4, dated.length]) {
      const heard = [...START, ...dated.slice(0, seen), { type: "activity", activity }];
      expect(
        heard.reduce(reduceChat, initialChatState).entries.flatMap(({ tools }) => tools ?? []),
      ).toMatchObject([call]);
    }
  });
});
