import fc from "fast-check";
import { expect, it } from "vitest";
import { advance, catchUp, initialState } from "../src/core/conversation/machine.js";

const NOW = new Date("2026-03-10T05:00:00Z");
const FULL = { code: "disk_full", message: "Full.", hint: "Free some." };

const action = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      do: fc.constant("submit"),
      kind: fc.constantFrom("message", "message", "unsaved"),
    }),
  },
  { weight: 4, arbitrary: fc.record({ do: fc.constant("text"), text: fc.string(), stale: fc.boolean() }) },
  {
    weight: 3,
    arbitrary: fc.record({ do: fc.constant("end"), outcome: fc.constantFrom("complete", "failed") }),
  },
  {
    weight: 2,
    arbitrary: fc.record({ do: fc.constant("cancel"), which: fc.option(fc.nat(8), { nil: undefined }) }),
  },
  fc.record({ do: fc.constant("disk"), full: fc.boolean() }),
);

/** Plays actions against the machine, with lists for the log and the wire, then stops it. */
function play(actions, afterEach = (_run) => {}) {
  const run = { state: initialState, log: [], sent: [], asked: [], submitted: [] };
  let full = false;
  const dispatch = (first) => {
    const events = [first];
    for (const event of events) {
      const step = advance(deepFreeze(run.state), event, NOW);
      run.state = step.state;
      for (const effect of step.effects) {
        const { job } = effect;
        if (effect.type === "send")
          run.sent.push({ ...effect.message, to: effect.to, logged: run.log.length });
        if (effect.type === "keep") run.log.push(effect.turn);
        if (effect.type === "ask") run.asked.push({ job, logged: run.log.includes(job.turn) });
        if (effect.type === "abort") events.push(output({ type: "end", outcome: "cancelled" }));
        if (effect.type !== "hold" && effect.type !== "record") continue;
        if (full) events.push({ type: "refused", job, problem: FULL });
        else if (effect.type === "hold") events.push({ type: "held", job });
        else {
          run.log.push(job.turn);
          events.push({ type: "recorded" });
        }
      }
    }
  };
  const output = (output, back = 1) => ({
    type: "output",
    replyId: run.asked.at(-back)?.job.replyId ?? "",
    output,
  });
  for (const act of actions) {
    const id = `m${run.submitted.length}`;
    if (act.do === "submit") {
      const job = {
        kind: act.kind,
        turn: { id, role: "user", text: id, mode: "text" },
        replyId: `r-${id}`,
        from: 1,
      };
      run.submitted.push(job);
      dispatch({ type: "submit", job });
    }
    if (act.do === "text")
      dispatch(output({ type: "text", text: act.stale ? "STALE" : act.text }, act.stale ? 2 : 1));
    if (act.do === "end") dispatch(output({ type: "end", outcome: act.outcome }));
    if (act.do === "cancel")
      dispatch({ type: "cancel", from: 1, id: act.which === undefined ? undefined : `m${act.which}` });
    if (act.do === "disk") full = act.full;
    afterEach(run);
  }
  dispatch({ type: "stop" });
  return run;
}

function deepFreeze(value) {
  if (typeof value === "object" && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const always = (check) => () =>
  fc.assert(fc.property(fc.array(action, { maxLength: 40, size: "max" }), check), {
    seed: 7744,
    numRuns: 300,
  });

it(
  "logs every message that it does not refuse, once and in order",
  always((actions) => {
    const { log, sent, submitted, state } = play(actions);
    const refused = sent.filter(({ type, id }) => type === "error" && id).map(({ id }) => id);
    const due = submitted.filter(({ kind, turn }) => kind === "message" && !refused.includes(turn.id));
    expect(log.filter(({ role }) => role === "user")).toEqual(due.map(({ turn }) => turn));
    expect(sent.filter(({ type, id }) => type === "queued" && refused.includes(id))).toEqual([]);
    expect(state.queue).toEqual([]);
    expect(state.current).toBeUndefined();
  }),
);

it(
  "logs a turn before it acknowledges it or asks the model, and asks once",
  always((actions) => {
    const { log, sent, asked } = play(actions);
    for (const ack of sent.filter(({ type }) => type === "ack")) expect(log[ack.logged - 1].id).toBe(ack.id);
    for (const { job, logged } of asked) expect(logged).toBe(job.kind === "message");
    expect(new Set(asked.map(({ job }) => job.turn.id)).size).toBe(asked.length);
  }),
);

it(
  "logs exactly the text that everyone saw, after its question, marked unless complete",
  always((actions) => {
    const { log, sent } = play(actions);
    const seen = [];
    let text = "";
    for (const message of sent.filter(({ to }) => to === undefined)) {
      if (message.type === "token") text += message.content;
      if (message.type !== "done" || text === "") continue;
      seen.push([message.reply_to, text, message.outcome !== "complete"]);
      text = "";
    }
    const replies = log.filter(({ role }) => role === "agent");
    expect(replies.map((turn) => [turn.reply_to, turn.text, turn.interrupted ?? false])).toEqual(seen);
    for (const reply of replies) expect(log[log.indexOf(reply) - 1].id).toBe(reply.reply_to);
    expect(JSON.stringify(sent)).not.toContain("STALE");
  }),
);

it(
  "gives a late joiner the text that the others have had, and nothing of an unsaved exchange",
  always((actions) => {
    play(actions, ({ state, sent }) => {
      const shared = sent.filter(({ to }) => to === undefined);
      const since = shared.slice(shared.findLastIndex(({ type }) => type === "status"));
      const tokens = (messages) => messages.map((m) => (m.type === "token" ? m.content : "")).join("");
      expect(tokens(catchUp(state))).toBe(tokens(since));
    });
  }),
);
