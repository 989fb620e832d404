import type { CommandResults } from "../commands/all.js";
import { addUsage } from "./reply.js";
import {
  type ChatEntry,
  type ChatItem,
  type ChatReply,
  type ChatState,
  type ChatToolCall,
  isSpokenQuestion,
  turnOf,
} from "./state.js";

export type Activity = CommandResults["activity"];
type Recorded = { ts: string; reply_to?: string };
type TurnGroup = { turn?: ChatEntry; shown: ChatEntry[] };

/**
 * Merges the hearth's record of tool calls, usage and inbox events into the transcript. What the frontend saw live has
 * more detail, and is kept unless the record has more items. Restoring the same activity twice changes nothing.
 */
export function restore(state: ChatState, activity: Activity): ChatState {
  const { entries } = state;
  const owner = (record: Recorded): ChatEntry | undefined =>
    entries.find((entry) => answers(entry, record)) ?? recovered(entries, record);
  const calls = groupBy(withoutEmptyAttempts(entries, activity.calls), owner);
  const usage = groupBy(activity.usage, owner);
  const unowned = groupBy(calls.get(undefined) ?? [], (call) => placeOfCall(entries, call));
  const events = groupBy(
    activity.events.filter(({ id }) => !entries.some((entry) => entry.kind === "event" && entry.id === id)),
    (event) => placeOf(entries, event),
  );

  let { nextKey } = state;
  const keyed = (item: ChatItem): ChatEntry => ({ ...item, key: nextKey++ });
  const restored = groupByTurn(entries).flatMap(({ turn, shown }) => {
    const missed: ChatItem[] = [];
    const alone = shown.flatMap((entry) =>
      entry.kind === "reply" && !entry.replyTo ? entry.tools : [],
    ).length;
    for (const [replyTo, all] of groupBy((turn && unowned.get(turn)) ?? [], (call) => call.reply_to)) {
      const tools = all.slice(replyTo ? 0 : alone).map(toCall);
      if (tools.length > 0) missed.push({ kind: "reply", phase: "ended", text: "", tools, replyTo });
    }
    const cleared = turn && turnOf(turn)?.id === activity.cleared_after;
    if (cleared && !shown.some((entry) => entry.kind === "divider"))
      missed.push({ kind: "divider", text: "The context was cleared here." });
    for (const event of events.get(turn) ?? []) missed.push({ ...event, kind: "event" });
    const head = turn?.kind === "reply" ? complete(turn, calls.get(turn), usage.get(turn)) : turn;
    return [...(head ? [head] : []), ...missed.map(keyed), ...shown];
  });
  return { ...state, entries: restored, nextKey };
}

/** A retried message has several replies, and a record belongs to the first that ended after it. */
function answers(entry: ChatEntry, { ts, reply_to }: Recorded): boolean {
  if (entry.kind !== "reply" || reply_to === undefined) return false;
  if (!entry.turn) return entry.phase !== "ended" && entry.replyTo === reply_to;
  return entry.turn.reply_to === reply_to && timeOf(entry.turn) >= Date.parse(ts);
}

/** A reply that a crash cut off is dated from before its later calls. */
const recovered = (entries: readonly ChatEntry[], { reply_to }: Recorded): ChatEntry | undefined =>
  entries.findLast((entry) => {
    const turn = turnOf(entry);
    return reply_to && turn?.reply_to === reply_to && turn.interrupted;
  });

/** Leaves out the calls that are shown in an attempt that ended without a word, and so has no turn to own them. */
function withoutEmptyAttempts(entries: readonly ChatEntry[], calls: Activity["calls"]): Activity["calls"] {
  const attempts = groupBy(
    entries.filter((entry): entry is ChatEntry & ChatReply => entry.kind === "reply"),
    ({ turn, replyTo }) => turn?.reply_to ?? replyTo,
  );
  return [...groupBy(calls, (call) => call.reply_to)].flatMap(([replyTo, recorded]) => {
    if (!replyTo) return recorded;
    const inEmptyAttempt = (attempts.get(replyTo) ?? []).flatMap(({ tools, turn, phase }) =>
      tools.filter(({ state }) => state !== "unknown").map(() => !turn && phase === "ended"),
    );
    return recorded.filter((_, at) => !inEmptyAttempt[at]);
  });
}

/** The turn after which a record goes that no reply owns. */
const placeOf = (entries: readonly ChatEntry[], record: Recorded): ChatEntry | undefined =>
  entries.findLast((entry) => {
    const turn = turnOf(entry);
    if (!turn) return false;
    return record.reply_to
      ? [turn.id, turn.reply_to].includes(record.reply_to)
      : timeOf(turn) <= timeOf(record);
  });

/** The voice model may call a tool before the words that asked for it are logged. */
function placeOfCall(entries: readonly ChatEntry[], call: Recorded): ChatEntry | undefined {
  const place = placeOf(entries, call);
  if (call.reply_to || isSpokenQuestion(place)) return place;
  const next = entries.slice(place ? entries.indexOf(place) + 1 : 0).find(turnOf);
  return isSpokenQuestion(next) ? next : place;
}

function complete(
  reply: ChatEntry & ChatReply,
  calls: Activity["calls"] = [],
  used: Activity["usage"] = [],
): ChatEntry {
  const usage = used.reduce(addUsage, undefined);
  const moreUsage = usage && usage.input > (reply.usage?.input ?? -1);
  const moreCalls = calls.length > reply.tools.filter(({ state }) => state !== "unknown").length;
  if (!moreUsage && !moreCalls) return reply;
  return { ...reply, ...(moreUsage && { usage }), ...(moreCalls && { tools: calls.map(toCall) }) };
}

const toCall = (call: Activity["calls"][number]): ChatToolCall => ({
  ...call,
  id: call.ts,
  state: call.ok ? "ok" : "failed",
});

const timeOf = ({ ts }: { ts?: string }): number => Date.parse(ts ?? "");

/** Each turn with the entries that follow it. The first group has no turn. */
function groupByTurn(entries: readonly ChatEntry[]): TurnGroup[] {
  const groups: TurnGroup[] = [{ shown: [] }];
  for (const entry of entries) {
    if (turnOf(entry)) groups.push({ turn: entry, shown: [] });
    else groups.at(-1)?.shown.push(entry);
  }
  return groups;
}

/** `Map.groupBy` is too new for Node 20 and for phones of a few years' age. */
function groupBy<Key, Value>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    groups.set(key, [...(groups.get(key) ?? []), value]);
  }
  return groups;
}
