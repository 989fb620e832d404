import { existsSync, writeFileSync } from "node:fs";
import { gate } from "@mnemo/testkit";
import { expect, it } from "vitest";
import { runWithoutHearth } from "../src/index.js";
import { jsonLines, ofType, setUp, smallTalk } from "./support.js";

const SECRET = "quokka7731";
const forget = async (frontend, fields) => {
  const answer = await frontend.command({ name: "forget", confirm: true, ...fields });
  return answer.data ?? answer;
};
const CLEAN = { copies: [], failures: [] };

it("cuts off the reply, drops a queued copy, answers the rest and resets frontends", async () => {
  const world = await setUp();
  const [chat, other] = [await world.join(), await world.join()];
  await chat.say("Tea at four");
  const [earlier] = world.xai.storedIds();
  world.clockAhead = 1000;
  const pause = gate();
  world.xai.script({ text: [`So ${SECRET} it is, `, pause, "then."] });
  chat.send({ type: "message", id: "first", content: `The code is ${SECRET}` });
  await chat.next("token");
  chat.send({ type: "message", id: "again", content: `Again: ${SECRET}` });
  chat.send({ type: "message", id: "stays", content: "And the weather?" });
  await chat.next("queued", { id: "stays" });

  expect(await forget(other, { matching: SECRET })).toMatchObject({ count: 3, ...CLEAN });
  pause.release();
  const history = await chat.next("history");
  expect(history).toMatchObject({ resumed: false, turns: [{ content: "Tea at four" }, { role: "agent" }] });
  await chat.until("done", { reply_to: "stays" });
  expect(world.said().slice(2)).toEqual(["And the weather?", "You said: And the weather?"]);
  expect(world.seen()).not.toContain(SECRET);
  expect(world.xai.storedIds()).toEqual([earlier, world.asked().at(-1).responseId]);

  await world.restart();
  const back = await world.join({ cursor: history.cursor });
  expect(back.welcome[0].resumed).toBe(true);
  back.send({ type: "message", id: "again", content: `Again: ${SECRET}` });
  expect(await back.next("ack")).toMatchObject({ duplicate: true });
  expect(world.filesHolding(SECRET)).toEqual([]);
  await back.say(`Again: ${SECRET}`);
  expect(world.said()).toContain(`Again: ${SECRET}`);
});

it("drops the recalled note and the summary, and keeps /new in its place", async () => {
  const old = { id: "old", role: "user", text: `My locker opens with ${SECRET}`, ts: "2026-01-01T00:00:00Z" };
  const last = { id: "last", role: "user", text: "ok" };
  const marks = { contextAfter: "last", summary: { text: "A marsupial opens it.", through: "none" } };
  const world = await setUp({
    env: { MNEMO_STORE: "false" },
    turns: [old, ...smallTalk(4), last],
    files: { "bookmarks.json": JSON.stringify(marks) },
  });
  const chat = await world.join();
  await chat.say("How does my locker open?");
  expect(world.seen()).toMatch(/marsupial.*quokka/);
  expect(await forget(chat, { ids: ["old", "last"] })).toMatchObject({ count: 2, ...CLEAN });
  await chat.say("Once more, the locker?");
  expect(world.seen()).not.toMatch(/marsupial|quokka|Small talk/);
  expect(world.seen()).toContain("How does my locker open?");
});

it("follows a turn's links to records that do not hold its words, and leaves the others", async () => {
  const ts = "2026-03-10T12:00:00Z";
  const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
  const call = (id) => ({
    ts,
    tool: "read",
    arguments: JSON.stringify({ path: id }),
    result: "ok",
    turn_id: id,
  });
  const audited = (id) => ({ ts, server: "files", tool: "read", arguments: { path: id }, outcome: "ok" });
  const world = await setUp({
    turns: ["a", "b"].map((id) => ({ id, role: "user", text: "ok", ts })),
    files: {
      "tool_turns.jsonl": lines(call("a"), call("b")),
      "audit.jsonl": lines(audited("a"), audited("b")),
    },
  });
  const chat = await world.join();
  expect(await forget(chat, { ids: ["a", "typo"] })).toMatchObject({ code: "unknown_turn" });
  expect(await forget(chat, { ids: ["a"] })).toMatchObject({ count: 1, ...CLEAN });
  expect(await forget(chat, { ids: ["a"] })).toMatchObject({ count: 0, ...CLEAN });
  expect(world.logged().map(({ id }) => id)).toEqual(["b"]);
  expect(jsonLines(world.home.toolTurns)).toEqual([call("b")]);
  expect(jsonLines(world.home.path("audit.jsonl"))).toEqual([audited("b")]);
});

it("keeps stored responses pending, without the words, until there is a key", async () => {
  const world = await setUp();
  await (await world.join()).say(`The code is ${SECRET}`);
  const pending = world.home.path("forgetting.jsonl");
  await world.restart(async () => {
    const keyless = { ...world.home, env: { ...world.home.env, XAI_API_KEY: "" } };
    const { failures } = await runWithoutHearth(keyless, { name: "forget", matching: SECRET, confirm: true });
    expect(failures).toMatchObject([
      { message: expect.stringMatching(/xai may still hold 1 stored.*XAI_API_KEY/) },
    ]);
    expect([existsSync(pending), world.filesHolding(SECRET), world.xai.storedIds().length]).toEqual([
      true,
      [],
      1,
    ]);
    writeFileSync(world.home.path("stored_responses.jsonl"), '{"response_id":"expired","forget":true}\n', {
      flag: "a",
    });
  });
  expect(ofType((await world.join()).welcome, "notice")).toEqual([]);
  expect([existsSync(pending), world.xai.storedIds()]).toEqual([false, []]);
});
