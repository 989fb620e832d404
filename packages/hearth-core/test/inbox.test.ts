import { expect, it } from "vitest";
import { ofType, setUp } from "./support.js";

it("shows an event at once, keeps it over a restart, and tells the model with the next turn", async () => {
  const world = await setUp({ config: "store = false", double: { defaultReply: "No." } });
  const [script, watcher] = [await world.join(), await world.join()];
  for (let times = 0; times < 2; times++) {
    script.send({ type: "notify", text: "Backup failed", source: "cron", id: "e1" });
    await script.until("ack");
  }
  expect(await watcher.next("event")).toMatchObject({ text: "Backup failed", source: "cron" });
  await world.restart();
  const frontend = await world.join();
  expect(ofType(frontend.welcome, "event")).toHaveLength(1);
  expect(world.xai.requests).toEqual([]);

  await frontend.say("Anything new?");
  await frontend.say("And now?");
  expect(world.seen().match(/Backup failed|Anything new|And now/g)).toEqual([
    "Backup failed",
    "Anything new",
    "And now",
  ]);
  expect(world.asked()[0].body.instructions).not.toContain("Backup");
  expect(ofType((await world.join()).welcome, "event")).toEqual([]);
  expect(world.said().join()).not.toContain("Backup");
});

it("leaves an event waiting after a failed or unsaved turn", async () => {
  const world = await setUp();
  const frontend = await world.join();
  await frontend.command({ name: "notify", text: "Parcel came" });
  world.xai.script({ error: "bad-key" });
  await frontend.say("One");
  await frontend.say("Two", { save: false });
  await frontend.say("Three");
  expect(world.seen()).toMatch(/One.*Parcel came.*Three/);
});

it("refuses an event past a limit, and names the setting", async () => {
  const world = await setUp({ config: "[limits]\ninbox_events = 1\nevent_bytes = 5" });
  const frontend = await world.join();
  const notify = (text) => frontend.command({ name: "notify", text });
  expect((await notify("sixsix")).hint).toContain("event_bytes");
  expect((await notify("five5")).type).toBe("result");
  expect((await notify("more")).hint).toContain("inbox_events");
});

it("repeats the latest 50 waiting events to a frontend that connects", async () => {
  const event = (_, n) => `${JSON.stringify({ id: `${n}`, ts: "2026-03-10T12:00:00Z", text: "News" })}\n`;
  const world = await setUp({ files: { "inbox.jsonl": Array.from({ length: 51 }, event).join("") } });
  const { received } = await world.join();
  expect(ofType(received, "event").map(({ id }) => id)).toEqual(
    Array.from({ length: 50 }, (_, n) => `${n + 1}`),
  );
});
