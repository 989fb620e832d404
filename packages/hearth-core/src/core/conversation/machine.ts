import type { HearthMessage, Problem } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import type { Permissions } from "@mnemo/tools";

// The conversation's rules, with no socket, file or clock: one exchange at a time, the rest queued in order.

export type FrontendId = number;

/** A user's turn that wants an answer. */
export interface Job {
  /** `retry`: the turn is in the log already. `unsaved`: it never will be, and only its sender sees the reply. */
  kind: "message" | "retry" | "unsaved";
  turn: Turn;
  replyId: string;
  from: FrontendId;
  /** The policy under its sender's flags, which holds even if the sender leaves. */
  permissions?: Permissions;
  /** It has waited in the queue, so its sender has been told that it is safe. */
  held?: boolean;
  cancelled?: boolean;
}

export interface State {
  /** `reply` is absent while the user's turn is being synced. */
  current?: { job: Job; reply?: Turn; activity: readonly HearthMessage[] };
  queue: readonly Job[];
  stopping: boolean;
  /** No exchange begins, and messages queue. */
  paused?: boolean;
}

export type Outcome = Extract<HearthMessage, { type: "done" }>["outcome"];

/** What a reply in progress can report. */
export type Output =
  | { type: "text"; text: string }
  | { type: "details"; details: Pick<Turn, "provider" | "model" | "citations" | "recalled"> }
  | { type: "activity"; message: HearthMessage }
  | { type: "end"; outcome: Outcome; problem?: Problem };

export type Event =
  | { type: "submit" | "held"; job: Job }
  | { type: "recorded" }
  | { type: "refused"; job: Job; problem: Problem }
  | { type: "output"; replyId: string; output: Output }
  | { type: "cancel"; id?: string; from: FrontendId }
  | { type: "drop"; ids: readonly string[] }
  | { type: "stop" | "pause" | "resume" };

export type Effect =
  /** With no `to`, it goes to every frontend. */
  | { type: "send"; message: HearthMessage; to?: FrontendId }
  /** Sync a queued turn to the journal, then report `held` or `refused`. */
  | { type: "hold"; job: Job }
  /** Sync the user's turn to the log, then report `recorded` or `refused`. */
  | { type: "record"; job: Job }
  /** Note the reply, or more of its text, where it will survive a crash. */
  | { type: "draft"; turn: Turn }
  | { type: "draft-text"; text: string }
  /** Log a turn that can no longer be refused. */
  | { type: "keep"; turn: Turn }
  | { type: "ask"; job: Job }
  /** The reply must then report its `end`. */
  | { type: "abort" };

export interface Step {
  state: State;
  effects: Effect[];
}

export const initialState: State = { queue: [], stopping: false };

const PREVIEW_LENGTH = 2000;

export function advance(state: State, event: Event, now: Date): Step {
  switch (event.type) {
    case "submit":
      if (!state.current && !state.paused) return begin(state, event.job, now);
      if (event.job.kind === "message") return { state, effects: [{ type: "hold", job: event.job }] };
      return enqueue(state, event.job);
    case "held":
      return enqueue(state, { ...event.job, held: true });
    case "recorded":
      return state.current ? open(state, state.current.job, now) : { state, effects: [] };
    case "refused":
      return refuse(state, event.job, event.problem, now);
    case "output":
      // Output still in flight from an earlier reply must not reach this one.
      if (state.current?.reply?.id !== event.replyId) return { state, effects: [] };
      return receive(state, state.current, state.current.reply, event.output, now);
    case "cancel":
      return cancel(state, event.id, event.from);
    case "drop":
      return drop(state, event.ids);
    case "pause":
      return {
        state: { ...state, paused: !state.stopping },
        effects: state.current ? [{ type: "abort" }] : [],
      };
    case "resume":
      return proceed({ ...state, paused: false }, now);
    case "stop": {
      const stopping = { ...state, stopping: true, paused: false };
      return state.current ? { state: stopping, effects: [{ type: "abort" }] } : proceed(stopping, now);
    }
  }
}

/** What a frontend that joins now has missed of the turns not yet in the log. */
export function catchUp({ current, queue }: State): HearthMessage[] {
  const waiting = queue.filter((job) => job.kind === "message").map(queued);
  if (!current?.reply || current.job.kind === "unsaved")
    return [...waiting, { type: "ready", state: "idle" }];
  return [
    { type: "status", state: "thinking", reply_to: current.job.turn.id },
    ...current.activity.filter(({ type }) => type === "tool_call" || type === "tool_result"),
    ...(current.reply.text === "" ? [] : [{ type: "token" as const, content: current.reply.text }]),
    ...waiting,
    { type: "ready", state: "thinking" },
  ];
}

export function queued({ turn }: Job): HearthMessage {
  return { type: "queued", id: turn.id, content: turn.text.slice(0, PREVIEW_LENGTH), person: turn.person };
}

/** The messages that refuse one. A client that knows no `error` still needs to hear that nothing will follow. */
export function refusal(state: State, problem: Problem, id?: string): HearthMessage[] {
  const error: HearthMessage = { type: "error", ...problem, id };
  if (state.current?.reply) return [error];
  return [error, { type: "done", reply_to: id ?? "", outcome: "failed" }, { type: "status", state: "idle" }];
}

const tell = (job: Job, message: HearthMessage): Effect =>
  job.kind === "unsaved" ? { type: "send", message, to: job.from } : { type: "send", message };

const after = (effects: Effect[], step: Step): Step => ({ ...step, effects: [...effects, ...step.effects] });

function enqueue(state: State, job: Job): Step {
  return { state: { ...state, queue: [...state.queue, job] }, effects: [tell(job, queued(job))] };
}

function begin(state: State, job: Job, now: Date): Step {
  const begun = { ...state, current: { job, activity: [] } };
  return job.kind === "message"
    ? { state: begun, effects: [{ type: "record", job }] }
    : open(begun, job, now);
}

function open(state: State, job: Job, now: Date): Step {
  const opening: Effect[] = [tell(job, { type: "status", state: "thinking", reply_to: job.turn.id })];
  if (job.kind === "message")
    opening.unshift({ type: "send", message: { type: "ack", id: job.turn.id }, to: job.from });
  if (job.cancelled || state.stopping) return after(opening, close(state, job, "cancelled", undefined, now));
  const reply: Turn = {
    id: job.replyId,
    role: "agent",
    text: "",
    ts: now.toISOString(),
    mode: "text",
    channel: job.turn.channel,
    reply_to: job.turn.id,
  };
  return {
    state: { ...state, current: { job, reply, activity: [] } },
    effects: [...opening, { type: "ask", job }],
  };
}

function receive(
  state: State,
  current: NonNullable<State["current"]>,
  reply: Turn,
  output: Output,
  now: Date,
): Step {
  const { job } = current;
  const saved = (effect: Effect): Effect[] => (job.kind === "unsaved" ? [] : [effect]);
  switch (output.type) {
    case "text":
      if (output.text === "") return { state, effects: [] };
      return {
        state: { ...state, current: { ...current, reply: { ...reply, text: reply.text + output.text } } },
        effects: [
          ...saved(
            reply.text === ""
              ? { type: "draft", turn: { ...reply, text: output.text, interrupted: true } }
              : { type: "draft-text", text: output.text },
          ),
          tell(job, { type: "token", content: output.text }),
        ],
      };
    case "details":
      return {
        state: { ...state, current: { ...current, reply: { ...reply, ...output.details } } },
        effects: [],
      };
    case "activity":
      if (output.message.type === "tool_progress") return { state, effects: [tell(job, output.message)] };
      return {
        state: { ...state, current: { ...current, activity: [...current.activity, output.message] } },
        effects: [tell(job, output.message)],
      };
    case "end": {
      const turn = {
        ...reply,
        ts: now.toISOString(),
        ...(output.outcome !== "complete" && { interrupted: true }),
      };
      const kept = reply.text === "" ? [] : saved({ type: "keep", turn });
      return after(kept, close(state, job, output.outcome, output.problem, now));
    }
  }
}

function close(state: State, job: Job, outcome: Outcome, problem: Problem | undefined, now: Date): Step {
  const reply_to = job.turn.id;
  const closing: HearthMessage[] = [
    ...(problem ? [{ type: "error" as const, ...problem, reply_to }] : []),
    { type: "done", reply_to, outcome },
    { type: "status", state: "idle", reply_to },
  ];
  const effects = closing.map((message) => tell(job, message));
  return after(effects, proceed({ ...state, current: undefined }, now));
}

function proceed(state: State, now: Date): Step {
  const [next, ...queue] = state.queue;
  return next && !state.current && !state.paused
    ? begin({ ...state, queue }, next, now)
    : { state, effects: [] };
}

/** Queued messages that are forgotten are never logged. Their senders must stop waiting, and not send them again. */
function drop(state: State, ids: readonly string[]): Step {
  const dropped = state.queue.filter(({ turn }) => ids.includes(turn.id));
  const effects = dropped.flatMap(({ turn: { id }, from }): Effect[] => [
    { type: "send", message: { type: "ack", id }, to: from },
    { type: "send", message: { type: "done", reply_to: id, outcome: "cancelled" }, to: from },
    { type: "send", message: { type: "status", state: "idle", reply_to: id }, to: from },
  ]);
  return { state: { ...state, queue: state.queue.filter((job) => !dropped.includes(job)) }, effects };
}

function refuse(state: State, job: Job, problem: Problem, now: Date): Step {
  // A held turn was promised, so it waits for room in the log. It is not answered, as it is not yet synced there.
  if (job.held) return after([{ type: "keep", turn: job.turn }], close(state, job, "failed", problem, now));
  const rest = state.current?.job === job ? { ...state, current: undefined } : state;
  const messages = refusal(rest, problem, job.turn.id);
  return { state: rest, effects: messages.map((message) => ({ type: "send", message, to: job.from })) };
}

/** The exchange that a frontend's `cancel` means: the one that it names, or else the running one, if it can see it. */
export function cancelTarget(
  { current, queue }: State,
  id: string | undefined,
  from: FrontendId,
): Job | undefined {
  const running = current?.job;
  if (id !== undefined) return [running, ...queue].find((job) => job?.turn.id === id);
  return running?.kind !== "unsaved" || running.from === from ? running : undefined;
}

function cancel(state: State, id: string | undefined, from: FrontendId): Step {
  const target = cancelTarget(state, id, from);
  if (target && target === state.current?.job) return { state, effects: [{ type: "abort" }] };
  const queue = state.queue.map((job) => (job === target ? { ...job, cancelled: true } : job));
  return { state: { ...state, queue }, effects: [] };
}
