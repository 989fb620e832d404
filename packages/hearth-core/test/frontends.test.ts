import { gate } from "@mnemo/testkit";
import { describe, expect, it } from "vitest";
import { dial, ofType, setUp, smallTalk, TOKEN, textOf } from "./support.js";

describe("connecting", () => {
  it.each([
    ["a wrong token", `{"type":"connect","token":"${TOKEN}x"}\n`],
    ["an empty token", '{"type":"connect","token":""}\n'],
    ["no token", '{"type":"connect"}\n'],
    ["a message first", `{"type":"message","content":"hi"}\n{"type":"connect","token":"${TOKEN}"}\n`],
    ["an unknown type first", `{"type":"hello"}\n{"type":"connect","token":"${TOKEN}"}\n`],
    ["a browser's request", "POST / HTTP/1.1\r\n\r\n"],
    ["more than 4 KiB with no newline", "x".repeat(4097)],
    ["more than 4 KiB of blank lines", "\n".repeat(4097)],
  ])("closes without a word on %s", async (_case, bytes) => {
    const world = await setUp({ config: "[limits]\nconnect_seconds = 600" });
    const stranger = await dial(world.hearth.port);
    stranger.socket.write(bytes);
    await stranger.closed;
    expect(stranger.received).toEqual([]);
    expect(world.logged()).toEqual([]);
  });

  it("closes a connection that stays silent", async () => {
    const world = await setUp({ config: "[limits]\nconnect_seconds = 0.05" });
    const stranger = await dial(world.hearth.port);
    await stranger.closed;
    expect(stranger.received).toEqual([]);
  });

  it("keeps 256 strangers waiting, and drops the oldest for one more", async () => {
    const world = await setUp({ config: "[limits]\nconnect_seconds = 600" });
    const waiting = [];
    while (waiting.length < 257) waiting.push(await dial(world.hearth.port));
    await waiting[0].closed;
    waiting[1].send({ type: "connect", token: TOKEN });
    await waiting[1].until("history");
  });

  it("lets the owner in through a flood of strangers", async () => {
    const world = await setUp({ config: "[limits]\nconnect_seconds = 600" });
    const strangers = [];
    for (let count = 0; count < 300; count++) strangers.push(await dial(world.hearth.port));
    for (const stranger of strangers.slice(250)) stranger.send({ type: "connect", token: "guess" });
    expect((await world.join()).welcome[0].type).toBe("history");
    await strangers[0].closed;
  });

  it("serves a client that knows only the founding messages and closes its side at once", async () => {
    const world = await setUp({ turns: [{ role: "user", text: "Earlier." }] });
    world.xai.script("Hello there.");
    const nc = await dial(world.hearth.port);
    nc.socket.end(`{"type":"connect","token":"${TOKEN}"}\r\n{"type":"message","content":"Hi"}`);
    await nc.closed;
    const founding = nc.received.filter(({ type }) => ["history", "status", "token"].includes(type));
    expect(founding[0]).toMatchObject({ type: "history", turns: [{ role: "user", content: "Earlier." }] });
    expect([founding[1].state, textOf(founding.slice(2, -1)), founding.at(-1).state]).toEqual([
      "thinking",
      "Hello there.",
      "idle",
    ]);
  });

  it("explains a bad line, ignores an unknown one, and carries on", async () => {
    const world = await setUp({ config: "[limits]\nline_bytes = 5000\nmessage_bytes = 100" });
    const frontend = await world.join();
    frontend.socket.write(
      `{"type":"tool_event"}\nnot json\n{"type":"message","content":7}\n${"x".repeat(5001)}\n`,
    );
    frontend.send({ type: "message", content: "é".repeat(51), id: "long" });
    frontend.send({ type: "message", content: " \n" });
    frontend.send({ type: "message", content: "é".repeat(50), from_the_future: true });
    const errors = ofType(await frontend.until("ack"), "error");
    expect(errors.map(({ message }) => message)).toEqual([
      "Bad message: the line is not JSON.",
      expect.stringContaining("content"),
      "That line is too long: the limit is 5000 bytes.",
      "That message is too long: the limit is 100 bytes.",
      "The message is empty.",
    ]);
    expect(errors[3]).toMatchObject({ id: "long", hint: expect.stringContaining("message_bytes") });
    expect(world.said()[0]).toBe("é".repeat(50));
  });
});

describe("many frontends", () => {
  it("shows one that joins mid-reply the reply so far, and outlives the one that asked", async () => {
    const world = await setUp();
    const pause = gate();
    world.xai.script({
      hosted: [{ type: "web_search", query: "tides" }],
      text: ["High ", "tide ", pause, "is at six."],
    });
    const [asker, watcher] = [await world.join({ person: "Ada", channel: "terminal" }), await world.join()];
    asker.send({ type: "message", content: "When is high tide?" });
    const live = await watcher.until("token", { content: "tide " });
    asker.socket.resetAndDestroy();
    const late = await world.join();
    pause.release();

    expect(live[0].turn).toMatchObject({ content: "When is high tide?", person: "Ada", channel: "terminal" });
    expect(late.welcome.map(({ type }) => type)).toEqual([
      "history",
      "status",
      "tool_call",
      "tool_result",
      "token",
      "ready",
    ]);
    expect(textOf([...late.welcome, ...(await late.until("done"))])).toBe("High tide is at six.");
    expect(world.logged()[1]).toMatchObject({
      role: "agent",
      text: "High tide is at six.",
      channel: "terminal",
    });
    expect(world.logged()[1]).not.toHaveProperty("interrupted");
  });

  it("queues messages in order, and gives each the answers before it", async () => {
    const world = await setUp();
    const pause = gate();
    world.xai.script({ text: [pause, "A1"] }, "A2", "A3");
    const [first, second] = [await world.join(), await world.join()];
    first.send({ type: "message", content: "Q1" });
    await pause.reached;
    second.send({ type: "message", content: "Q2" });
    await first.until("queued");
    first.send({ type: "message", content: "Q3", id: "third" });
    await first.until("queued");
    pause.release();
    await second.until("done", { reply_to: "third" });
    expect(world.said()).toEqual(["Q1", "A1", "Q2", "A2", "Q3", "A3"]);
    expect(world.seen()).toMatch(/Q1.*A1.*Q2.*A2.*Q3/);
  });

  it("cancels from any frontend, keeps what was said, and hangs up on the model", async () => {
    const world = await setUp();
    world.xai.script({ text: ["Once upon ", gate(), "a time"] });
    const [asker, other] = [await world.join(), await world.join()];
    asker.send({ type: "message", content: "A story" });
    asker.send({ type: "message", content: "Never mind this", id: "second" });
    await other.until("token");
    other.send({ type: "cancel", id: "second" });
    other.send({ type: "cancel" });
    const ends = ofType(await asker.until("done", { reply_to: "second" }), "done");
    await world.asked()[0].closed;
    expect(ends.map(({ outcome }) => outcome)).toEqual(["cancelled", "cancelled"]);
    expect(world.logged()).toMatchObject([
      {},
      { text: "Once upon ", interrupted: true },
      { text: "Never mind this" },
    ]);
    expect(world.asked()).toHaveLength(1);
  });

  it("stores a resent message once, also across a restart, and refuses its id for other text", async () => {
    const world = await setUp();
    await (await world.join()).say("Once", { id: "one" });
    await world.restart();
    const frontend = await world.join();
    frontend.send({ type: "message", content: "Once", id: "one" });
    expect(await frontend.next("ack")).toEqual({ type: "ack", id: "one", duplicate: true });
    expect((await frontend.say("Twice", { id: "one" }))[0]).toMatchObject({ code: "id_in_use", id: "one" });
    expect([world.logged().length, world.asked().length]).toEqual([2, 1]);
  });

  it("drops one that stops reading, and gives it every missed turn when it resumes", async () => {
    const world = await setUp({ config: "[limits]\nunread_bytes = 500000", turns: smallTalk(2) });
    const [slow, busy] = [await world.join(), await world.join()];
    slow.socket.pause();
    let sent = 0;
    while ((await busy.command({ name: "status" })).data.frontends === 2) {
      busy.send({ type: "transcript", role: "user", text: `${sent++} ${"z".repeat(200_000)}` });
    }
    const resumed = await world.join({ cursor: slow.welcome[0].cursor });
    const [history] = resumed.welcome;
    const turns = [...history.turns, ...ofType(resumed.welcome, "turn").map(({ turn }) => turn)];
    expect(history.resumed).toBe(true);
    expect(turns.map(({ content }) => Number.parseInt(content, 10))).toEqual([...Array(sent).keys()]);
  });

  it("starts afresh from a cursor that it does not know", async () => {
    const world = await setUp({ turns: smallTalk(100), env: { MNEMO_HISTORY_TURNS: "10" } });
    const [history] = (await world.join({ cursor: "nonsense" })).welcome;
    expect(history.resumed).toBe(false);
    expect(history.turns.map(({ content }) => content)).toEqual(world.said().slice(-10));
  });

  it("keeps an unsaved exchange from the log, the provider's store and the others", async () => {
    const world = await setUp();
    world.xai.script(
      { calls: [{ name: "search_memory", arguments: { query: "hush" } }] },
      "Hush back.",
      "Fine.",
    );
    const [script, other] = [await world.join(), await world.join()];
    const attachments = [{ name: "a.txt", mime: "text/plain", base64: btoa("hush file") }];
    expect(textOf(await script.say("hush", { save: false, attachments }))).toBe("Hush back.");
    expect(world.seen()).toContain("hush file");
    expect(world.xai.storedIds()).toEqual([]);
    await other.say("Aloud");
    expect(JSON.stringify([other.received, world.seen()])).not.toMatch(/hush/i);
    await world.hearth.stop();
    expect(world.filesHolding("hush")).toEqual([]);
  });
});
