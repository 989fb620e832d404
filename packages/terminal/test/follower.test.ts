import fc from "fast-check";
import { expect, it } from "vitest";
import { CUT_OFF, ReplyFollower } from "../src/print/follower.js";

const asked = { role: "user", id: "q", content: "?" };
const thinking = { type: "status", state: "thinking", reply_to: "q" };
const history = (...turns) => ({ type: "history", turns, resumed: true });
const ready = { type: "ready" };

function follow(messages) {
  const follower = new ReplyFollower("q");
  const steps = messages.flatMap((message) => follower.follow(message));
  return {
    text: steps.map((step) => (step.kind === "text" ? step.text : "")).join(""),
    ends: steps.filter(({ kind }) => kind === "end").map(({ problem }) => problem),
  };
}

it("prints a reply once and whole, wherever the connection is lost", () => {
  const piece = fc.record({
    content: fc.string({ minLength: 1 }),
    fate: fc.constantFrom("heard", "missed", "back"),
  });
  const property = fc.property(fc.array(piece), (pieces) => {
    const messages = [history(), ready, { type: "turn", turn: asked }, thinking];
    let [content, away] = ["", false];
    for (const { content: next, fate } of pieces) {
      content += next;
      if (!away && fate !== "missed") messages.push({ type: "token", content: next });
      else if (away && fate === "back") messages.push(history(), thinking, { type: "token", content }, ready);
      away = away ? fate !== "back" : fate === "missed";
    }
    const turn = { role: "agent", mode: "text", id: "a", reply_to: "q", content };
    if (away) messages.push(history(turn), ready);
    else messages.push({ type: "turn", turn }, { type: "done", reply_to: "q", outcome: "complete" });
    expect(follow(messages)).toEqual({ text: content, ends: [undefined] });
  });
  fc.assert(property, { seed: 7 });
});

it("waits for a message that is resent or queued, but not for one left unanswered", () => {
  expect(follow([history(), ready]).ends).toEqual([]);
  expect(follow([history(), { type: "queued", id: "q" }, ready]).ends).toEqual([]);
  expect(follow([history(asked), ready]).ends).toEqual([CUT_OFF]);
});
