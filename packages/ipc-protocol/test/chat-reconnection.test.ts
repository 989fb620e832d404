import fc from "fast-check";
import { expect, it } from "vitest";
import { reduceChat } from "../src/chat/reduce.js";
import { initialChatState, openReply, turnsOf, unsentMessages } from "../src/chat/state.js";

const model = { provider: "xai", model: "grok", stored: true };
const turn = (id, role = "user", content = id) => ({ id, role, content, mode: "text" });
const history = (turns, resumed) => ({ type: "history", turns, resumed, model });
const play = (...events) => events.reduce(reduceChat, initialChatState);

const step = fc.oneof(
  fc.constantFrom({ do: "send" }, { do: "other" }, { do: "drop" }),
  { arbitrary: fc.constantFrom({ do: "token" }, { do: "tool" }, { do: "advance" }), weight: 2 },
  fc.record({ do: fc.constant("connect"), resumed: fc.boolean(), overlap: fc.nat(3), inHistory: fc.nat(4) }),
);

/** A hearth in miniature, and a chat whose connection to it comes and goes. */
class World {
  state = initialChatState;
  log = [];
  queue = [];
  sent = [];
  reply = undefined;
  online = false;
  seen = 0;
  count = 0;

  tell(...events) {
    if (!this.online) return;
    this.state = events.reduce(reduceChat, this.state);
    this.seen = this.log.length;
  }

  accept(id) {
    if ([...this.log, ...this.queue].some((known) => known.id === id)) return;
    this.queue.push({ type: "queued", id, content: id });
    this.tell(this.queue.at(-1));
  }

  record(logged) {
    this.log.push(logged);
    this.tell({ type: "turn", turn: logged });
  }

  send() {
    const id = `mine${this.count++}`;
    this.sent.push(id);
    this.state = reduceChat(this.state, { type: "sent", message: { id, content: id, attachments: [] } });
    if (this.online) this.accept(id);
  }

  other() {
    this.accept(`theirs${this.count++}`);
  }

  token() {
    if (!this.reply) return;
    const content = `word${this.count++} `;
    this.reply.text += content;
    this.tell({ type: "token", content });
  }

  tool() {
    if (!this.reply) return;
    this.reply.tools.push({ type: "tool_call", id: `call${this.count++}`, tool: "search", arguments: "{}" });
    this.tell(this.reply.tools.at(-1));
  }

  advance() {
    if (this.reply) {
      if (this.reply.text)
        this.record({ ...turn(`reply${this.count++}`, "agent", this.reply.text), reply_to: this.reply.to });
      this.tell({ type: "done", outcome: "complete" }, { type: "status", state: "idle" });
      this.reply = undefined;
    } else if (this.queue.length > 0) {
      this.record(turn(this.queue.shift().id));
      this.reply = { text: "", tools: [], to: this.log.at(-1).id };
      this.tell({ type: "status", state: "thinking", reply_to: this.reply.to });
    }
  }

  drop() {
    this.online = false;
  }

  connect({ resumed, overlap, inHistory }) {
    const missed = this.log.slice(resumed ? Math.max(0, this.seen - overlap) : 0);
    this.online = true;
    this.tell(history(missed.slice(0, inHistory), resumed));
    this.tell(...missed.slice(inHistory).map((each) => ({ type: "turn", turn: each })));
    if (this.reply) {
      const { tools, text, to } = this.reply;
      this.tell({ type: "status", state: "thinking", reply_to: to }, ...tools, {
        type: "token",
        content: text,
      });
    }
    this.tell(...this.queue, { type: "ready", state: this.reply ? "thinking" : "idle" });
    for (const id of this.sent) this.accept(id);
  }
}

it("never doubles or loses a turn, a token, a tool call or a waiting message across reconnections", () => {
  const ids = (items) => items.map(({ id }) => id);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      const world = new World();
      for (const each of steps) {
        world[each.do](each);
        const { state, log, queue, reply, sent, online } = world;
        const shown = ids([...turnsOf(state), ...state.queued, ...unsentMessages(state)]);
        expect(shown.filter((id) => id.startsWith("mine"))).toEqual(sent);
        if (!online) continue;
        expect(turnsOf(state)).toEqual(log);
        expect(ids(state.queued)).toEqual(ids(queue));
        expect(openReply(state)?.text).toBe(reply?.text);
        expect(ids(openReply(state)?.tools ?? [])).toEqual(ids(reply?.tools ?? []));
      }
    }),
    { seed: 7, numRuns: 150 },
  );
});

it("marks a last user turn as unanswered only while nothing is answering it", () => {
  const opened = history([turn("a")], false);
  const idle = { type: "ready", state: "idle" };
  expect(play(opened, idle).unanswered).toBe(true);
  expect(play(opened, { type: "ready", state: "thinking" }).unanswered).toBe(false);
  expect(play(opened, idle, { type: "status", state: "thinking" }).unanswered).toBe(false);
  expect(play(history([turn("a"), turn("b", "agent")], false), idle).unanswered).toBe(false);
});

it("keeps the reply in progress when a spoken turn is logged", () => {
  const spoken = { type: "turn", turn: { ...turn("b", "agent"), mode: "voice" } };
  const state = play({ type: "status", state: "thinking" }, { type: "token", content: "so far" }, spoken);
  expect(openReply(state).text).toBe("so far");
});

it("hands back the attachments of a refused message", () => {
  const attachments = [{ name: "a.png", mime: "image/png", base64: "" }];
  const state = play(
    { type: "sent", message: { id: "a", content: "look", attachments } },
    { type: "error", id: "a", code: "disk_full", message: "Full.", hint: "Free some." },
  );
  expect(state).toMatchObject({ attachments, outbox: [] });
});

it("keeps a partial reply that the hearth has lost, and offers to answer again", () => {
  const live = [
    { type: "status", state: "thinking", reply_to: "a" },
    { type: "token", content: "so far" },
  ];
  const state = play(history([turn("a")], false), ...live, history([], true), {
    type: "ready",
    state: "idle",
  });
  expect(state).toMatchObject({
    entries: [{ kind: "user" }, { text: "so far", phase: "ended" }],
    unanswered: true,
  });
});
