import type { CommandResults, HearthMessage, WireTurn } from "@mnemo/ipc-protocol";
import { advance, close, isRunning } from "./reply.js";
import { type Activity, restore } from "./restore.js";
import {
  type ChatState,
  type Entry,
  type Item,
  isOpen,
  isSpokenQuestion,
  type Remark,
  type Reply,
  turnOf,
} from "./state.js";

export type ChatEvent =
  | HearthMessage
  | { type: "sent"; id: string; content: string }
  | { type: "earlier"; asked: string; page: CommandResults["earlier"]; activity: Activity }
  | { type: "activity"; activity: Activity }
  | { type: "show"; remark: Remark };

const BLANK: Reply = { kind: "reply", phase: "ended", text: "", tools: [] };

export function reduce(state: ChatState, event: ChatEvent): ChatState {
  switch (event.type) {
    case "history": {
      // The hearth goes on to repeat the reply so far and the queue.
      const waiting = state.waiting.filter(({ queued }) => !queued);
      const base = event.resumed
        ? changeReplies(state, (reply) => (reply.phase === "open" ? close(reply, "cut") : reply))
        : { ...state, entries: [], before: event.before };
      return event.turns.reduce(addTurn, { ...base, waiting, loaded: true });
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
    case "ready":
      return checkAnswered(endReplies(state, "cut"));
    case "done":
      return checkAnswered(endReplies(state, "open"));
    case "sent":
      return {
        ...state,
        waiting: [...state.waiting, { id: event.id, content: event.content, queued: false }],
      };
    case "queued": {
      const waiting = { id: event.id, content: event.content, queued: true };
      const at = state.waiting.findIndex(({ id }) => id === event.id);
      return { ...state, waiting: at < 0 ? [...state.waiting, waiting] : state.waiting.with(at, waiting) };
    }
    case "ack":
      return settle(state, event.id);
    case "turn":
      return addTurn(state, event.turn);
    case "status": {
      if (event.state === "idle") return endReplies(state, "open");
      const fresh: Reply = { ...BLANK, phase: "open", replyTo: event.reply_to };
      const cut = unfinished(state, event.reply_to);
      return { ...(cut ? replace(state, cut, fresh) : append(state, fresh)), unanswered: false };
    }
    case "token":
    case "usage": {
      const reply = state.entries.findLast(isOpen);
      return reply ? replace(state, reply, advance(reply, event)) : state;
    }
    case "tool_call":
    case "tool_result":
    case "tool_progress": {
      // The voice model's calls belong to no reply, so each stands alone.
      const runsIt = (entry: Entry): entry is Entry & Reply =>
        event.type !== "tool_call" &&
        entry.kind === "reply" &&
        entry.tools.some(
          (call) => isRunning(call) && ("id" in event ? call.id === event.id : call.tool === event.tool),
        );
      const reply = state.entries.findLast(runsIt) ?? state.entries.findLast(isOpen);
      if (reply) return replace(state, reply, advance(reply, event));
      return event.type === "tool_progress" ? state : append(state, advance(BLANK, event));
    }
    case "event":
      if (state.entries.some((entry) => entry.kind === "event" && entry.id === event.id)) return state;
      return append(state, { ...event, kind: "event" });
    case "notice":
      if (event.code === "anchor_proposal")
        return addNote(state, "A change to the anchor awaits your word, under Identity.");
      if (event.code !== "context_cleared") return addNote(state, event.message);
      return append({ ...state, unanswered: false }, { kind: "divider", text: event.message });
    case "error":
      return append(settle(state, event.id), { kind: "problem", message: event.message, hint: event.hint });
    case "show":
      return append(state, event.remark);
    default:
      return state;
  }
}

const toItem = (turn: WireTurn): Item =>
  turn.role === "user" ? { kind: "user", turn } : { ...BLANK, text: turn.content, turn };

function addTurn(before: ChatState, turn: WireTurn): ChatState {
  const state = { ...settle(before, turn.id), unanswered: false };
  const reply = turn.role === "agent" && turn.mode === "text" && unfinished(state, turn.reply_to);
  if (reply) return replace(state, reply, { ...reply, text: turn.content, turn });
  const item = toItem(turn);
  return isSpokenQuestion(item) ? addSpoken(state, item) : append(state, item);
}

/** The voice model may call a tool before the words that asked for it are logged. They go above such calls. */
function addSpoken(state: ChatState, question: Item): ChatState {
  const { entries, nextKey } = state;
  const last = entries.findLastIndex(turnOf);
  const call = entries.findIndex((entry, at) => at > last && entry.kind === "reply" && !entry.replyTo);
  if (call < 0 || isSpokenQuestion(entries[last])) return append(state, question);
  return {
    ...state,
    entries: entries.toSpliced(call, 0, { ...question, key: nextKey }),
    nextKey: nextKey + 1,
  };
}

/** It goes above a reply in progress, where "Trying again" is still true once that has ended. */
function addNote(state: ChatState, text: string): ChatState {
  const { entries, nextKey } = state;
  const open = entries.findLastIndex(isOpen);
  const note: Entry = { kind: "note", text, key: nextKey };
  return {
    ...state,
    entries: entries.toSpliced(open < 0 ? entries.length : open, 0, note),
    nextKey: nextKey + 1,
  };
}

const unfinished = ({ entries }: ChatState, replyTo: string | undefined): (Entry & Reply) | undefined =>
  entries.findLast(
    (entry): entry is Entry & Reply =>
      entry.kind === "reply" && entry.phase !== "ended" && !entry.turn && entry.replyTo === replyTo,
  );

/** One that left neither words nor tool calls goes. */
const endReplies = (state: ChatState, phase: "open" | "cut"): ChatState =>
  changeReplies(state, (reply) => {
    if (reply.phase !== phase) return reply;
    return reply.text || reply.tools.length > 0 ? close(reply, "ended") : undefined;
  });

function checkAnswered(state: ChatState): ChatState {
  const last = state.entries.findLast((entry) => turnOf(entry) || isOpen(entry) || entry.kind === "divider");
  const unanswered = last?.kind === "user" && last.turn.mode === "text" && state.waiting.length === 0;
  return { ...state, unanswered };
}

const settle = (state: ChatState, id: string | undefined): ChatState => ({
  ...state,
  waiting: state.waiting.filter((message) => message.id !== id),
});

const append = (state: ChatState, ...items: Item[]): ChatState => ({
  ...state,
  entries: [...state.entries, ...items.map((item, at) => ({ ...item, key: state.nextKey + at }))],
  nextKey: state.nextKey + items.length,
});

const replace = (state: ChatState, old: Entry, reply: Reply): ChatState => ({
  ...state,
  entries: state.entries.with(state.entries.lastIndexOf(old), { ...reply, key: old.key }),
});

const changeReplies = (state: ChatState, change: (reply: Reply) => Reply | undefined): ChatState => ({
  ...state,
  entries: state.entries.flatMap((entry) => {
    const changed = entry.kind === "reply" ? change(entry) : entry;
    if (changed === entry) return entry;
    return changed ? { ...changed, key: entry.key } : [];
  }),
});
