import { cutMiddle, type PastCall } from "@mnemo/agent/internal";
import { fileStamp, type Home } from "@mnemo/home/internal";
import { isMemoryTool, latestToolCalls, type ToolCall, type Turn } from "@mnemo/memory/internal";

/** What is left of each result, and of each argument, once the room for whole ones is used up. */
const SHORT_LENGTH = 400;

export const UNKNOWN_END =
  "This call began, and how it ended is not known. It may have taken effect: check, or ask the user, before you repeat it.";
const NOT_KEPT = "(What memory returns is not kept with the call. Search again if you need it.)";

type EarlierCall = Pick<ToolCall, "time" | "turnId"> & { call: PastCall };

/** The tool calls of recent turns, read from `tool_turns.jsonl` only when that has changed. */
export class CallHistory {
  readonly #home: Home;
  #read = { key: "", since: Number.POSITIVE_INFINITY, calls: [] as EarlierCall[] };

  constructor(home: Home) {
    this.#home = home;
  }

  /** The calls made for each of these turns, by its id. The newest are whole, as far as `bytes` allows. */
  of(turns: readonly Turn[], bytes: number): Map<string, PastCall[]> {
    const ids = new Set<string | undefined>(turns.map(({ id }) => id));
    const since = Math.min(...turns.flatMap(({ ts }) => (ts ? Date.parse(ts) : [])));
    const key = `${fileStamp(this.#home.toolTurns)} ${bytes}`;
    if (key !== this.#read.key || since < this.#read.since) {
      // The id counts as well as the time, since the clock may have stepped back.
      const records = latestToolCalls(this.#home, ({ time, turnId }) => time >= since || ids.has(turnId));
      this.#read = { key, since, calls: fit(ofConversation(records), bytes).reverse() };
    }

    const byTurn = new Map<string, PastCall[]>();
    for (const { time, turnId, call } of this.#read.calls) {
      const id = turnId ?? (time >= since ? nearestSpoken(turns, time) : undefined);
      if (id) byTurn.get(id)?.push(call) ?? byTurn.set(id, [call]);
    }
    return byTurn;
  }
}

/** Leaves out recipes' calls, and those of a sub-agent that lived to report on them. */
function ofConversation(records: readonly ToolCall[]): ToolCall[] {
  const succeeded = new Set(records.flatMap(({ id, ok }) => (ok && id) || []));
  return records.filter(
    ({ turnId, spoken, parentId = "" }) => (turnId || spoken) && !succeeded.has(parentId),
  );
}

/** Both lists are newest first. */
function fit(records: readonly ToolCall[], bytes: number): EarlierCall[] {
  let room = bytes;
  const take = (text: string, cut: typeof cutMiddle): string => {
    const kept = cut(text, Math.max(SHORT_LENGTH, room));
    room -= Buffer.byteLength(kept);
    return kept;
  };
  return records.map((record) => {
    const { time, turnId, tool, server, args, ok, hosted, unfinished } = record;
    const result = unfinished ? UNKNOWN_END : ok && isMemoryTool(record) ? NOT_KEPT : record.result;
    const call = {
      name: server ? `${server}/${tool}` : tool,
      result: take(result, cutMiddle),
      arguments: take(args, cutArguments),
      failed: !ok && !unfinished,
      hosted,
    };
    return { time, turnId, call };
  });
}

/** Cuts the long texts inside the JSON, so that a path or a command stays readable beside a file's content. */
function cutArguments(json: string, length: number): string {
  if (json.length <= length) return json;
  const cutText = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? cutMiddle(value, length / 2) : value;
  try {
    const cut = JSON.stringify(JSON.parse(json, cutText));
    if (cut.length <= length * 2) return cut;
  } catch {
    // A model can write arguments that are not JSON.
  }
  return JSON.stringify({ arguments: cutMiddle(json, length) });
}

/** The voice model may call a tool before the words that it answers have been logged. */
function nearestSpoken(turns: readonly Turn[], time: number): string | undefined {
  const distance = ({ ts }: Turn): number => Math.abs(Date.parse(ts ?? "") - time);
  return turns
    .filter(({ role, mode, ts }) => role === "user" && mode === "voice" && ts)
    .sort((a, b) => distance(a) - distance(b))[0]?.id;
}
