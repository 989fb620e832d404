import { appendFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ofType, setUp } from "./support.js";
import { AUTO, calling } from "./tool-support.js";
import { askForVoice } from "./voice-support.js";

const timer = (message) => calling("set_timer", { seconds: 9999, message });

async function open() {
  const world = await setUp({ config: AUTO });
  const frontend = await world.join();
  const activity = async (span = {}) => (await frontend.command({ name: "activity", ...span })).data;
  return { world, frontend, activity };
}

it("tells again the calls, usage and events that frontends were shown, within a span", async () => {
  const { world, frontend, activity } = await open();
  await frontend.command({ name: "notify", text: "The post has come" });
  expect((await activity()).events).toEqual([]);
  world.xai.script(timer("tea"), "Done.", timer("unsaved"), "Done.");
  const live = await frontend.say("Time my tea");
  await frontend.say("And this", { save: false });
  await askForVoice(frontend);
  await frontend.command({ name: "tool", call_id: "1", tool: "list_timers", arguments: "{}" });

  const [{ reply_to }] = ofType(live, "done");
  const [{ tool, arguments: args, ok, result }] = ofType(live, "tool_result");
  const { calls, usage, events } = await activity();
  expect(calls).toMatchObject([{ reply_to, tool, arguments: args, ok, result }, { tool: "list_timers" }]);
  expect(calls[1]).not.toHaveProperty("reply_to");
  expect(usage).toMatchObject(ofType(live, "usage").map(({ input_tokens }) => ({ reply_to, input_tokens })));
  expect(events).toMatchObject([{ text: "The post has come" }]);
  expect(await activity({ since: calls[1].ts })).toEqual({ calls: [calls[1]], usage: [], events: [] });
  expect((await activity({ until: calls[0].ts })).calls).toEqual([calls[0]]);
});

it("tells no secret that was learnt later, and nothing that was forgotten", async () => {
  const { world, frontend, activity } = await open();
  world.xai.script(timer("hunter2-hunter2-hunter2"), "Done.");
  await frontend.say("Mind the quokka");
  appendFileSync(world.home.secrets, "\nBANK_TOKEN=hunter2-hunter2-hunter2\n");
  const { calls } = await activity();
  expect(calls[0].arguments).toContain("[redacted]");
  expect(JSON.stringify(calls)).not.toContain("hunter2");
  await frontend.command({ name: "forget", matching: "quokka", confirm: true });
  expect((await activity()).calls).toEqual([]);
});

it("cuts a result at 2,000 characters, and leaves off the oldest calls past 4 MiB", async () => {
  const { world, activity } = await open();
  const ts = new Date().toISOString();
  const line = (_, n) =>
    `${JSON.stringify({ ts, turn_id: "u", tool: `${n}`, result: "é".repeat(2000 + (n % 2)) })}\n`;
  appendFileSync(world.home.toolTurns, Array.from({ length: 1100 }, line).join(""));
  const { calls } = await activity();
  expect(calls.slice(-2)).toMatchObject([
    { result: "é".repeat(2000) },
    { tool: "1099", result: `${"é".repeat(2000)}…` },
  ]);
  const sizes = calls.map((call) => Buffer.byteLength(JSON.stringify(call)));
  const room = sizes.reduce((left, size) => left - size, 4 * 2 ** 20);
  expect(room).toBeGreaterThanOrEqual(0);
  expect(room).toBeLessThan(sizes[0]);
});
