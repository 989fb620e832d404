import fc from "fast-check";
import { expect, it } from "vitest";
import { splitToFit, tokensOf } from "../src/core/context/budget.js";
import { ofType, setUp } from "./support.js";

const codes = (messages) => ofType(messages, "notice").map(({ code }) => code);
const isSummary = (request) => request.context[0]?.text.includes("running summary");
const defaultReply = (request) => (isSummary(request) ? "THE GIST" : "Noted.");
const longTalk = (count) =>
  Array.from({ length: count }, (_, index) => ({
    role: index % 2 ? "agent" : "user",
    text: `Turn${index} ${"la ".repeat(200)}`,
  }));

it("parts a thread only between exchanges, and keeps as much as fits", () => {
  const message = fc.record({ role: fc.constantFrom("user", "agent"), text: fc.string({ maxLength: 60 }) });
  const check = (earlier, tokens) => {
    const messages = [...earlier, { role: "user", text: "?" }];
    const { old, kept } = splitToFit(messages, tokens);
    expect([...old, ...kept]).toEqual(messages);
    if (old.length > 0) expect(kept[0].role).toBe("user");
    if (kept.length > 1) expect(tokensOf(kept)).toBeLessThanOrEqual(tokens);
    if (tokensOf(messages) <= tokens) expect(old).toEqual([]);
  };
  fc.assert(fc.property(fc.array(message), fc.nat(150), check), { seed: 4 });
});

it("summarises older exchanges during a turn, says so, and leaves the log alone", async () => {
  const turns = longTalk(20);
  const world = await setUp({
    turns,
    config: 'context_tokens = 3000\nrecall = "off"',
    double: { defaultReply },
  });
  const frontend = await world.join();
  expect(world.asked()).toEqual([]);
  expect(codes(await frontend.say("Go on"))).toEqual(["summarising"]);

  const summaries = world.asked().filter(isSummary);
  const summarised = JSON.stringify(summaries.map(({ context }) => context));
  for (const { body } of summaries) expect([body.store, body.tools]).toEqual([false, undefined]);
  expect(`${summarised}${world.seen()}`.match(/Turn\d+/g)).toEqual(turns.map((_, index) => `Turn${index}`));
  expect(world.seen()).toContain("THE GIST");
  expect(world.said()).toEqual([...turns.map(({ text }) => text), "Go on", "Noted."]);

  await world.restart(() => world.xai.forgetChains());
  const again = await world.join();
  expect(codes(await again.say("More"))).toEqual([]);
  expect(world.seen()).toContain("THE GIST");
  await again.command({ name: "new" });
  await again.say("Afresh");
  expect(world.seen()).not.toContain("THE GIST");
});

it("answers from the newer turns when the summary fails", async () => {
  const world = await setUp({ turns: longTalk(20), config: 'context_tokens = 3000\nrecall = "off"' });
  world.xai.script({ error: "no-credits" });
  const messages = await (await world.join()).say("Go on");
  expect(codes(messages)).toEqual(["summarising", "summary_failed"]);
  expect(ofType(messages, "done")[0].outcome).toBe("complete");
  expect(world.seen()).not.toContain("Turn0 ");
});

it("does not blame the user's turn for a summary that is too long", async () => {
  const world = await setUp({
    turns: longTalk(40),
    config: 'context_tokens = 6000\nrecall = "off"',
    double: { defaultReply, contextTokens: 2000 },
  });
  const messages = await (await world.join()).say("Go on");
  const { message } = ofType(messages, "notice").find(({ code }) => code === "summary_failed");
  expect(message).toMatch(/alone\. The older ones are more than grok\S+ can summarise at once\.$/);
  expect(ofType(messages, "done")[0].outcome).toBe("complete");
});

it("learns the size of a small model, and then stays within it", async () => {
  const world = await setUp({
    turns: longTalk(20),
    config: "store = false",
    double: { defaultReply, contextTokens: 3000 },
  });
  const frontend = await world.join();
  const notices = [];
  for (const { text } of longTalk(30)) notices.push(codes(await frontend.say(text)));
  expect(world.said().filter((text) => text === "Noted.")).toHaveLength(30);
  expect(notices[0]).toContain("history_shortened");
  expect(new Set(notices.slice(10).flat())).toEqual(new Set(["summarising"]));
});
