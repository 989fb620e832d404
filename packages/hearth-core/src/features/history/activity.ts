import type { CommandResults } from "@mnemo/ipc-protocol";
import { type Inbox, toolCallsSince } from "@mnemo/memory/internal";
import { preview } from "../../core/conversation/reporter.js";
import type { Uses } from "../../core/feature/core.js";
import { pageBytes } from "../../core/shared/limits.js";
import type { CommandNamed } from "../../core/shared/wire.js";
import { usageSince } from "../usage/records.js";

type Activity = CommandResults["activity"];

/** What a frontend would have been shown beside the turns of that time. Past one message's size, the oldest is left off. */
export async function reportActivity(
  hearth: Uses<"contextState" | "home" | "settings"> & { inbox: Inbox },
  command: CommandNamed<"activity">,
): Promise<Activity> {
  const { home, inbox, contextState } = hearth;
  const { redactor } = hearth.settings;
  const since = command.since ? Date.parse(command.since) : 0;
  const until = command.until ? Date.parse(command.until) : Number.POSITIVE_INFINITY;
  const isDue = ({ ts }: { ts: string }): boolean => Date.parse(ts) >= since && Date.parse(ts) <= until;
  let room = pageBytes(hearth.settings);
  const fits = (item: object): boolean => {
    room -= Buffer.byteLength(JSON.stringify(item));
    return room >= 0;
  };
  const latest = <Item extends { ts: string }>(items: Item[]): Item[] =>
    items.filter(isDue).reverse().filter(fits).reverse();

  const events = latest(
    inbox.events().flatMap(({ id, ts, text, source, turn_id }) => {
      if (turn_id === undefined) return [];
      return { id, ts, text: redactor.redact(text), source: source && redactor.redact(source) };
    }),
  );
  const usage = latest(
    usageSince(home, new Date(since)).flatMap(
      ({ ts, turn_id, model, input_tokens, output_tokens, cost_usd }) =>
        turn_id ? { ts, reply_to: turn_id, model, input_tokens, output_tokens, cost_usd } : [],
    ),
  );
  const calls: Activity["calls"] = [];
  for await (const { time, turnId, spoken, tool, server, args, ok, result } of toolCallsSince(home, since)) {
    // Any other call, such as a recipe's, was no part of the conversation.
    if (time > until || !(turnId || spoken)) continue;
    const call = {
      ts: new Date(time).toISOString(),
      reply_to: spoken ? undefined : turnId,
      tool: preview(server ? `${server}/${tool}` : tool, redactor),
      arguments: preview(args, redactor),
      ok,
      result: preview(result, redactor),
    };
    if (!fits(call)) break;
    calls.push(call);
  }
  return { calls: calls.reverse(), usage, events, cleared_after: contextState.current.contextAfter };
}
