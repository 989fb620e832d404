import { appendJsonLine } from "@mnemo/home";
import { gate } from "@mnemo/testkit";
import { expect, it } from "vitest";
import {
  CAPPED,
  dial,
  expectModestPeak,
  jsonOf,
  KiB,
  MiB,
  nested,
  notBefore,
  TOKEN,
  textOf,
} from "../../support/limits.js";
import { installationWithXai } from "../../support/mnemo.js";

it("holds the hearth's limits on connections and messages", async () => {
  const { run, listening, xai, home } = await installationWithXai(CAPPED);
  run(["hearth"]);
  const { port, pid } = await listening();
  const connect_seconds = 5;
  const silent = notBefore(connect_seconds, () => dial(port, "").closed);

  const hello = { type: "connect", token: TOKEN };
  const connect_bytes = 4 * KiB;
  const stranger = dial(port, jsonOf(connect_bytes + 1, hello));
  await stranger.closed;
  expect(stranger.heard).toEqual([]);
  const { ask, until, send } = dial(port, jsonOf(connect_bytes, hello));
  await until(({ type }) => type === "ready");

  expect(await ask(jsonOf(16 * MiB + 1, { type: "ping" }))).toMatch(/16 MiB.*line_bytes/);
  expect(await ask(jsonOf(16 * MiB, { type: "ping" }))).toBe("pong");
  expect(await ask(`{"type":"ping","pad":${nested(8 * MiB - 20)}}`)).toMatch(/nest/);
  expect(await ask(`{"type":"ping","pad":[${"{},".repeat(5 * MiB)}0]}`)).toMatch(/lists, objects and keys/);

  const holding = (json) => `{"type":"ping","pad":${json}}`;
  expect(await ask(holding(nested(127)))).toBe("pong");
  expect(await ask(holding(nested(128)))).toMatch(/128 deep/);
  expect(await ask(holding(`[${"{},".repeat(499_996)}0]`))).toBe("pong");
  expect(await ask(holding(`[${"{},".repeat(499_997)}0]`))).toMatch(/500000 lists, objects and keys/);

  const event = (id, text = "rain") => ({ type: "notify", id: `event-${id}`, text });
  expect(await ask(event(0, textOf(16 * KiB + 1)))).toMatch(/event_bytes/);
  expect(await ask(event(0, textOf(16 * KiB)))).toBe("ack");
  for (let id = 1; id < 998; id++)
    appendJsonLine(home.path("inbox.jsonl"), { id: `${id}`, ts: new Date(), text: "rain" });
  for (const id of [998, 999]) expect(await ask(event(id))).toBe("ack");
  expect(await ask(event(1000))).toMatch(/inbox_events/);

  const returned = (bytes) => {
    const images = [{ mime: "image/png", base64: Buffer.alloc(bytes).toString("base64") }];
    return `${JSON.stringify({ type: "tool_return", id: "none", text: "", images })}\n{"type":"ping"}`;
  };
  expect(await ask(returned(5e6))).toBe("pong");
  // Base64 grows by three bytes at a time.
  expect(await ask(returned(5e6 + 2))).toMatch(/base64/);
  await until(({ type }) => type === "pong");

  const offer = (id, description) => ({
    type: "command",
    id: `offer-${id}`,
    command: { name: "register_tool", tool: `t${id}`, description },
  });
  expect(await ask(offer(0, textOf(32 * KiB)))).toMatch(/frontend_tool_bytes/);
  expect(await ask(offer(0, textOf(32 * KiB - 100)))).toBe("result");
  for (let id = 1; id < 128; id++) send(offer(id));
  await until(({ type, id }) => type === "result" && id === "offer-127");
  expect(await ask(offer(128))).toMatch(/frontend_tools/);

  const pause = gate();
  xai.script({ text: [pause, "Read."] });
  const message = (id, content = "hi") => ({ type: "message", id: `message-${id}`, content });
  expect(await ask(message(0, textOf(MiB + 1)))).toMatch(/1 MiB.*message_bytes/);
  expect(await ask(message(0, textOf(MiB)))).toBe("ack");
  for (let id = 1; id <= 1000; id++) send(message(id));
  await until(({ type, id }) => type === "queued" && id === "message-1000");
  expect(await ask(message(1001))).toMatch(/queued_messages/);

  await silent;
  expectModestPeak(pid);
});

it("drops a frontend past unread_bytes", async () => {
  const { run, listening } = await installationWithXai(CAPPED);
  run(["hearth"]);
  const { port, pid } = await listening();
  const [talker, deaf] = [dial(port), dial(port)];
  await Promise.all([talker, deaf].map(({ until }) => until(({ type }) => type === "ready")));
  async function talkPast(mebibytes) {
    deaf.socket.pause();
    for (let n = 0; n < mebibytes; n++) {
      const id = `${mebibytes}-${n}`;
      expect(await talker.ask({ type: "transcript", role: "user", id, text: textOf(MiB - KiB) })).toBe("ack");
    }
    deaf.socket.resume();
  }
  await talkPast(15);
  expect(await deaf.ask({ type: "ping" })).toBe("pong");
  // The system's own buffers take some megabytes first.
  await talkPast(40);
  await deaf.closed;
  expectModestPeak(pid);
});
