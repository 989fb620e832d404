import type { Attachment } from "../client-messages.js";
import type { CommandResults } from "../commands/all.js";
import type { HearthMessage } from "../hearth-messages.js";
import type { WireTurn } from "../shapes.js";
import { addUsage, advance, close, isRunning } from "./reply.js";
import { type Activity, restore } from "./restore.js";
import {
  type ChatEntry,
  type ChatItem,
  type ChatRemark,
  type ChatReply,
  type ChatState,
  isOpen,
  isSpokenQuestion,
  openReply,
  type PendingMessage,
  turnOf,
} from "./state.js";

/** A message from the hearth, or something that the frontend did. */
export type ChatEvent =
  | HearthMessage
  | { type: "connection"; state: ChatState["connection"] }
  | { type: "sent"; message: PendingMessage }
  | { type: "attachments"; attachments: readonly Attachment[] }
  | { type: "servers"; servers: ChatState["servers"] }
  | { type: "earlier"; asked: string; page: CommandResults["earlier"]; activity: Activity }
  | { type: "activity"; activity: Activity }
  | { type: "show"; remark: ChatRemark };

const BLANK: ChatReply = { kind: "reply", phase: "ended", text: "", tools: [] };

/**
 * The chat's state after one event. It changes nothing in place. Across reconnections it shows each turn once, and keeps
 * a partial reply until the hearth has said what became of it.
 *
 * @example
 * let state = initialChatState;
 * client.on("message", (message) => draw((state = reduceChat(state, message))));
 */
export function reduceChat(state: ChatState, event: ChatEvent): ChatState {
  switch (event.type) {
    case "connection":
      return { ...state, connection: event.state };
    case "history": {
      const { model, paired } = event;
      const base = event.resumed
        ? changeReplies(state, cutOff)
        : { ...state, entries: [], before: event.before };
      // The hearth goes on to repeat these, and the reply so far.
      const repeated = { queued: [], asking: [], runs: [], gates: [], voice: undefined };
      return event.turns.reduce(addTurn, { ...base, ...repeated, model, paired, loaded: true });
    }
    case "earlier": {
      if (event.asked !== state.before) return state;
      const older = append({ ...state, entries: [] }, ...event.page.turns.map(toItem));
      const entries = [...older.entries, ...state.entries];
      return restore({ ...older, entries, before: event.page.before }, event.activity);
    }
    case "activity": {
      const restored = restore(state, event.activity);
      return state.unanswered ? checkAnswered(restored) : restored;
    }
    case "ready": {
      const ended = endReplies(state, "cut");
      return event.state === "thinking" ? { ...ended, unanswered: false } : checkAnswered(ended);
    }
    case "done":
      return checkAnswered(endReplies(state, "open"));
    case "sent":
      return { ...state, outbox: [...state.outbox, event.message], attachments: [] };
    case "queued":
      return { ...state, queued: [...without(state.queued, event.id), event] };
    case "ack":
      return settle(state, event.id);
    case "turn":
      return addTurn(state, event.turn);
    case "status": {
      if (event.state === "idle") return endReplies(state, "open");
      const fresh: ChatReply = { ...BLANK, phase: "open", replyTo: event.reply_to };
      const cut = unfinished(state, event.reply_to);
      return { ...(cut ? replace(state, cut, fresh) : append(state, fresh)), unanswered: false };
    }
    case "token":
      return advanceOpen(state, event);
    case "usage":
      return advanceOpen({ ...state, usage: addUsage(state.usage, event) }, event);
    case "tool_call":
    case "tool_result":
    case "tool_progress": {
      // The voice model's calls belong to no reply, so each stands alone.
      const runsIt = (entry: ChatEntry): entry is ChatEntry & ChatReply =>
        event.type !== "tool_call" &&
        entry.kind === "reply" &&
        entry.tools.some(
          (call) => isRunning(call) && ("id" in event ? call.id === event.id : call.tool === event.tool),
        );
      const reply = state.entries.findLast(runsIt) ?? openReply(state);
      if (reply) return replace(state, reply, advance(reply, event));
      return event.type === "tool_progress" ? state : append(state, advance(BLANK, event));
    }
    case "event":
      if (state.entries.some((entry) => entry.kind === "event" && entry.id === event.id)) return state;
      return append(state, { ...event, kind: "event" });
    case "notice":
      if (event.code !== "context_cleared") return addNotice(state, event.message, event.code);
      return append({ ...state, unanswered: false }, { kind: "divider", text: event.message });
    case "error": {
      const refused = state.outbox.find(({ id }) => id === event.id);
      const attachments = [...(refused?.attachments ?? []), ...state.attachments];
      const { message, hint } = event;
      return append({ ...settle(state, event.id), attachments }, { kind: "problem", message, hint });
    }
    case "approval":
    case "question":
      return { ...state, asking: [...state.asking, event.id] };
    case "settled":
      return { ...state, asking: state.asking.filter((id) => id !== event.id) };
    case "recipe_progress": {
      const { run: id, recipe, text, status } = event;
      const runs = without(state.runs, id);
      if (status === "running") return { ...state, runs: [...runs, { id, recipe, text }] };
      // Every other ending comes as a gate or as an inbox event.
      return status === "interrupted"
        ? append({ ...state, runs }, { kind: "note", text })
        : { ...state, runs };
    }
    case "recipe_gates":
      return { ...state, gates: event.gates };
    case "voice":
      return { ...state, voice: event.active ? { person: event.person } : undefined };
    case "model":
      return { ...state, model: event.model };
    case "servers":
      return { ...state, servers: event.servers };
    case "attachments":
      return { ...state, attachments: event.attachments };
    case "show":
      return append(state, event.remark);
    default:
      return state;
  }
}

function advanceOpen(state: ChatState, event: Parameters<typeof advance>[1]): ChatState {
  const reply = openReply(state);
  return reply ? replace(state, reply, advance(reply, event)) : state;
}

/** What a lost connection makes of a reply. The voice model's calls run in replies that count as ended. */
function cutOff(reply: ChatReply): ChatReply {
  if (reply.phase === "open") return close(reply, "cut");
  return reply.tools.some(isRunning) ? close(reply, "ended") : reply;
}

const toItem = (turn: WireTurn): ChatItem =>
  turn.role === "user" ? { kind: "user", turn } : { ...BLANK, text: turn.content, turn };

function addTurn(before: ChatState, turn: WireTurn): ChatState {
  const state = { ...settle(before, turn.id), unanswered: false };
  if (state.entries.some((entry) => turnOf(entry)?.id === turn.id)) return settle(before, turn.id);
  const reply = turn.role === "agent" && turn.mode === "text" && unfinished(state, turn.reply_to);
  if (reply) return replace(state, reply, { ...reply, text: turn.content, turn });
  const item = toItem(turn);
  return isSpokenQuestion(item) ? addSpoken(state, item) : append(state, item);
}

/** The voice model may call a tool before the words that asked for it are logged. They go above such calls. */
function addSpoken(state: ChatState, question: ChatItem): ChatState {
  const { entries } = state;
  const last = entries.findLastIndex(turnOf);
  const call = entries.findIndex((entry, at) => at > last && entry.kind === "reply" && !entry.replyTo);
  return insert(state, call < 0 || isSpokenQuestion(entries[last]) ? entries.length : call, [question]);
}

/** A notice goes above the reply in progress. Below it, "Trying again" would read as if the reply had failed. */
function addNotice(state: ChatState, text: string, code: string): ChatState {
  const open = state.entries.findLastIndex(isOpen);
  return insert(state, open < 0 ? state.entries.length : open, [{ kind: "note", text, code }]);
}

/** The reply to this message that is not yet logged. */
const unfinished = (
  { entries }: ChatState,
  replyTo: string | undefined,
): (ChatEntry & ChatReply) | undefined =>
  entries.findLast(
    (entry): entry is ChatEntry & ChatReply =>
      entry.kind === "reply" && entry.phase !== "ended" && !entry.turn && entry.replyTo === replyTo,
  );

/** Ends the replies in this phase, and removes those that have neither text nor tool calls. */
const endReplies = (state: ChatState, phase: "open" | "cut"): ChatState =>
  changeReplies(state, (reply) => {
    if (reply.phase !== phase) return reply;
    return reply.text || reply.tools.length > 0 ? close(reply, "ended") : undefined;
  });

function checkAnswered(state: ChatState): ChatState {
  const last = state.entries.findLast((entry) => turnOf(entry) || isOpen(entry) || entry.kind === "divider");
  const unanswered =
    last?.kind === "user" && last.turn.mode === "text" && state.queued.length + state.outbox.length === 0;
  return { ...state, unanswered };
}

const without = <T extends { id: string }>(items: readonly T[], id: string | undefined): T[] =>
  items.filter((item) => item.id !== id);

/** The hearth has logged or refused the message with this id. */
const settle = (state: ChatState, id: string | undefined): ChatState => ({
  ...state,
  queued: without(state.queued, id),
  outbox: without(state.outbox, id),
});

function insert(state: ChatState, at: number, items: ChatItem[]): ChatState {
  const { entries, nextKey, maxEntries = Number.POSITIVE_INFINITY } = state;
  const keyed = items.map((item, index) => ({ ...item, key: nextKey + index }));
  return {
    ...state,
    entries: entries.toSpliced(at, 0, ...keyed).slice(-maxEntries),
    nextKey: nextKey + items.length,
  };
}

const append = (state: ChatState, ...items: ChatItem[]): ChatState =>
  insert(state, state.entries.length, items);

const replace = (state: ChatState, old: ChatEntry, reply: ChatReply): ChatState => ({
  ...state,
  entries: state.entries.with(state.entries.lastIndexOf(old), { ...reply, key: old.key }),
});

const changeReplies = (state: ChatState, change: (reply: ChatReply) => ChatReply | undefined): ChatState => ({
  ...state,
  entries: state.entries.flatMap((entry) => {
    const changed = entry.kind === "reply" ? change(entry) : entry;
    if (changed === entry) return entry;
    return changed ? { ...changed, key: entry.key } : [];
  }),
});
