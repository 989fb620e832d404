import fc from "fast-check";
import { expect, it } from "vitest";
import { AudioBacklog } from "../src/call/backlog.js";
import { Dialogue } from "../src/call/dialogue.js";
import { TranscriptBuffer } from "../src/call/transcript-buffer.js";
import { encodePcm, PcmDecoder } from "../src/wire/pcm.js";
import { decodeEvent } from "../src/wire/server-events.js";

const runs = { seed: 5, numRuns: 200 };
const HEARD = "conversation.item.input_audio_transcription.completed";

function machine() {
  const dialogue = new Dialogue();
  const moment = { now: 0, playing: false };
  const effects = [];
  const apply = (given = []) => {
    for (const { type } of given) if (type === "play" || type === "clear") moment.playing = type === "play";
    const due = dialogue.advance(moment).map((effect) => ({ ...effect, playing: moment.playing }));
    effects.push(...given, ...due);
  };
  const receive = (type, fields = {}) => apply(dialogue.receive({ type, ...fields }, moment));
  const all = (type) => effects.filter((effect) => effect.type === type);
  apply(dialogue.connected({ resumed: false }, moment));
  return { dialogue, moment, apply, receive, all };
}

const turn = fc.record({
  drafts: fc.nat(3),
  finalAt: fc.constantFrom("speech", "reply", "after", "next speech"),
  wrongFinal: fc.boolean(),
  repeated: fc.boolean(),
  ending: fc.constantFrom("heard", "cut in generation", "cut in playback", "heard across a drop"),
  pauseMs: fc.nat(900),
  playMs: fc.nat(20_000),
});

it("logs each utterance once, in its final wording and in spoken order", () => {
  fc.assert(
    fc.property(fc.array(turn, { maxLength: 8 }), (turns) => {
      const { dialogue, moment, apply, receive, all } = machine();
      const expected = [];
      let overdue = () => {};
      for (const [
        at,
        { drafts, finalAt, wrongFinal, repeated, ending, pauseMs, playMs },
      ] of turns.entries()) {
        const hear = (transcript, status) => receive(HEARD, { item_id: `u${at}`, transcript, status });
        const finalise = () => hear(`Question ${at}.`, "completed");
        const reply = { response_id: `r${at}`, item_id: `a${at}` };
        const cut = ending.startsWith("cut");
        receive("input_audio_buffer.speech_started", { item_id: `u${at}` });
        overdue();
        overdue = finalAt === "next speech" && cut ? finalise : () => {};
        for (let draft = 0; draft < drafts; draft++) hear(`Draft ${draft}`, "in_progress");
        if (wrongFinal) hear("Wrong.", "completed");
        if (finalAt === "speech") finalise();
        receive("input_audio_buffer.speech_stopped");
        moment.now += playMs / 4;
        receive("response.created", { response: { id: `r${at}` } });
        receive("response.output_audio.delta", { ...reply, delta: "AAAA" });
        receive("response.output_audio_transcript.delta", { ...reply, delta: "Answer" });
        if (finalAt === "reply") finalise();
        const whole = ending !== "cut in generation";
        if (whole)
          receive("response.output_audio_transcript.done", { ...reply, transcript: `Answer ${at}.` });
        receive("response.done", { response: { id: `r${at}` } });
        receive("response.output_audio_transcript.delta", { ...reply, delta: " in flight" });
        moment.now += pauseMs;
        apply();
        if (finalAt === "after" || (finalAt === "next speech" && !cut)) finalise();
        if (ending === "heard across a drop") {
          dialogue.lost(moment);
          apply(dialogue.connected({ resumed: true }, moment));
        }
        if (!cut) Object.assign(moment, { now: moment.now + playMs, playing: false });
        apply();
        if (repeated) finalise();
        expected.push(
          { id: `u${at}`, role: "user", text: `Question ${at}.` },
          {
            id: `a${at}`,
            role: "agent",
            text: whole ? `Answer ${at}.` : "Answer",
            ...(cut && { interrupted: true }),
          },
        );
      }
      overdue();
      apply(dialogue.flush());
      expect(all("log").map(({ transcript }) => transcript)).toEqual(expected);
    }),
    runs,
  );
});

it("in any order of events, runs and answers each call once, logs no id twice and never talks over itself", () => {
  const moves = {
    speak: ({ receive }, id) => receive("input_audio_buffer.speech_started", { item_id: `u${id}` }),
    pause: ({ receive }) => receive("input_audio_buffer.speech_stopped"),
    hear: ({ receive, moment }, id) =>
      receive(HEARD, { item_id: `u${id}`, transcript: "word ".repeat(1 + moment.now / 3000) }),
    create: ({ receive }, id) => receive("response.created", { response: { id } }),
    sound: ({ receive }, id) =>
      receive("response.audio.delta", { response_id: id, item_id: id, delta: "AAAA" }),
    word: ({ receive }, id) =>
      receive("response.output_audio_transcript.delta", { response_id: id, item_id: id, delta: "a" }),
    done: ({ receive }, id) => receive("response.done", { response: { id } }),
    call: ({ receive }, id) =>
      receive("response.function_call_arguments.done", { call_id: id, name: "tool" }),
    answer: ({ dialogue }, id) => dialogue.answer(id, "Result"),
    interrupt: ({ apply, dialogue, moment }) => apply(dialogue.interrupt(moment)),
    drain: ({ moment }) => Object.assign(moment, { playing: false }),
    wait: ({ moment }) => Object.assign(moment, { now: moment.now + 3000 }),
    reconnect({ apply, dialogue, moment }) {
      dialogue.lost(moment);
      apply(dialogue.connected({ resumed: true }, moment));
    },
  };
  const step = fc.tuple(fc.constantFrom(...Object.keys(moves)), fc.constantFrom("1", "2"));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      const world = machine();
      for (const [move, id] of [...steps, ["answer", "1"], ["answer", "2"]]) {
        moves[move](world, id);
        world.apply();
      }
      world.apply(world.dialogue.flush());
      const called = [...new Set(steps.flatMap(([move, id]) => (move === "call" ? id : [])))].sort();
      const sent = world.all("send");
      const logged = world.all("log").map(({ transcript }) => transcript.id);
      expect(
        world
          .all("run")
          .map(({ call }) => call.call_id)
          .sort(),
      ).toEqual(called);
      expect(sent.flatMap(({ event }) => event.item?.call_id ?? []).sort()).toEqual(called);
      expect(sent.filter(({ event, playing }) => event.type === "response.create" && playing)).toEqual([]);
      expect(logged.toSorted()).toEqual(
        [...new Set(world.all("caption").map(({ transcript }) => transcript.id))].sort(),
      );
    }),
    runs,
  );
});

it("logs words added to an utterance that is already logged, and no mere rewording", () => {
  const ledger = new TranscriptBuffer();
  ledger.hear("item", "Book a table.", true, 0);
  expect(ledger.settle(2000, false)).toHaveLength(1);
  ledger.hear("item", "Book a cable, please.", true, 3000);
  expect(ledger.flush()).toEqual([]);
  ledger.hear("item", "Book a table for two.", true, 4000);
  expect(ledger.flush()).toEqual([{ id: "item-1", role: "user", text: "for two." }]);
});

it("keeps the last 17 s that were sent and the first 30 s that were not, in order", () => {
  const backlog = new AudioBacklog();
  for (let second = 0; second < 100; second++) backlog.add(new Int16Array(24_000).fill(second), second < 60);
  const tenths = backlog.take().map((piece) => piece[0]);
  expect(tenths).toEqual(Array.from({ length: 470 }, (_, at) => 43 + Math.floor(at / 10)));
  expect(backlog.take()).toEqual([]);
});

it("decodes audio that is split at any byte", () => {
  fc.assert(
    fc.property(fc.int16Array({ maxLength: 50 }), fc.nat(100), (pcm, split) => {
      const bytes = Buffer.from(encodePcm(pcm), "base64");
      const decoder = new PcmDecoder();
      const pieces = [bytes.subarray(0, split), bytes.subarray(split)];
      expect(pieces.flatMap((piece) => [...decoder.decode(piece.toString("base64"))])).toEqual([...pcm]);
    }),
    runs,
  );
});

it.each(["", "null", "{", '{"type":"novel"}', '{"type":"response.done"}'])(
  "passes over the message %j",
  (text) => {
    expect(decodeEvent(text)).toBeUndefined();
  },
);
