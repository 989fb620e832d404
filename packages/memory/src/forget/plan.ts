import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { type Home, jsonlStore, type Store, storePath } from "@mnemo/home/internal";
import * as z from "zod";
import { contentOf, lineHolds, parseRecord } from "./content.js";
import { eachLine } from "./lines.js";
import { termsIn } from "./repeats.js";
import type { ForgetRequest, Selection } from "./select.js";
import { digestOf, turnOn } from "./turns.js";

const names = z.array(z.string());

const traces = z.object({
  /** Of the turns that go. */
  digests: names,
  phrases: names,
  /** The phrase was asked for, and was not taken from a turn. */
  literal: z.boolean(),
  /** The id of the log's last turn that was answered before a model could have seen any of it. */
  cleanThrough: z.string().optional(),
  /** The ids of the user's turns whose replies go, and with those their tool calls. */
  answered: names.default([]),
  /** The digests of the content of calls and timers in which the agent repeated a number or a name. */
  repeats: names.default([]),
  /** The ids of the calls that go, each of which may have several lines. */
  callIds: names.default([]),
  /** The ids that the stores' `findLinked` gave, such as those of anchor proposals. */
  proposals: names.default([]),
  /** The digests of the records that the user was shown. Without it, all that hold the words go. */
  confirmed: names.optional(),
  attachments: names,
  results: names,
  calls: z.array(z.object({ tool: z.string(), time: z.number(), arguments: z.string() })),
});

const planSchema = z.object({ ids: z.array(z.string()), traces: traces.optional() });

/** A forgetting that is not finished. Its `traces` hold the words, and are dropped once no file needs them. */
export type Plan = z.infer<typeof planSchema>;
export type Traces = z.infer<typeof traces>;

/** Forgetting empties it itself, once the other stores are erased. */
export const planStore = jsonlStore({
  name: "forgetting.jsonl",
  schema: planSchema,
  removeWhenEmpty: true,
  forget: "skip",
  restore: "merge",
});

/** Whether a crash or an outage has cut a forgetting short. The next call of `forgetTurns` finishes it. */
export const isForgetting = (home: Home): boolean => existsSync(storePath(planStore, home));

export const digestOfText = (text: string): string => createHash("sha256").update(text).digest("base64url");

export function digestOfArguments(value: unknown): string {
  const parsed = typeof value === "string" ? (parseRecord(value) ?? value) : value;
  return digestOfText(JSON.stringify(parsed ?? {}));
}

/** Finds every record that is linked to the turns before anything is erased, as erasing a store loses the links in it. */
export async function makePlan(
  home: Home,
  stores: readonly Store[],
  request: ForgetRequest,
  { selected, phrases, attachments, details, exposed }: Selection,
): Promise<{ ids: string[]; traces: Traces }> {
  const ids = new Set(selected.map(({ turn }) => turn.id));
  const answered = new Set(
    selected.flatMap(({ turn, source }) => (source === "conversation" && turn.reply_to) || []),
  );
  const traces: Traces = {
    digests: selected.map(({ turn }) => digestOf(turn)),
    phrases,
    literal: request.matching !== undefined,
    answered: [...answered],
    repeats: [],
    callIds: [],
    proposals: [],
    attachments,
    results: [],
    calls: [],
  };
  /** The turns with which a model first saw some of it. `undefined` stands for any turn at all. */
  const seenWith = new Set<unknown>(answered);
  for (const { turn, source, derived } of selected)
    if (source === "conversation") seenWith.add(turn.id);
    else if (source !== "observations" || !derived) seenWith.add(undefined);

  const repeats = (record: Record<string, unknown>, line: string): boolean =>
    details.length > 0 &&
    (exposed.has(String(record.turn_id)) || record.mode === "voice") &&
    (lineHolds(line, details) || [...termsIn(contentOf(record))].some((term) => details.includes(term))) &&
    traces.repeats.push(digestOfText(contentOf(record))) > 0;
  for (const store of stores) {
    const { forget } = store;
    if (typeof forget !== "object" || !("line" in forget) || !(forget.shown || forget.link === "turn_id"))
      continue;
    await eachRecord(storePath(store, home), (record, line) => {
      const made = forget.link === "turn_id";
      if (!((made && repeats(record, line)) || lineHolds(line, phrases))) return;
      if (forget.shown === "at_any_time") seenWith.add(undefined);
      else if (made || record.turn_id) seenWith.add(record.turn_id);
    });
  }
  const calls: { tool: string; result: string }[] = [];
  await eachRecord(home.toolTurns, (record, line) => {
    const turnId = String(record.turn_id);
    if (!(ids.has(turnId) || answered.has(turnId) || lineHolds(line, phrases) || repeats(record, line)))
      return;
    seenWith.add(record.turn_id);
    const [tool, result] = [String(record.tool), String(record.result)];
    const time = Date.parse(String(record.ts)) || 0;
    traces.calls.push({ tool, time, arguments: digestOfArguments(record.arguments) });
    traces.results.push(...(result.match(/(?<=tool_results\/)[\w-]+\.\w+/g) ?? []));
    if (record.call_id) traces.callIds.push(callIdOf(record));
    calls.push({ tool, result });
  });
  for (const { forget } of stores) {
    if (typeof forget !== "object" || !("findLinked" in forget)) continue;
    traces.proposals.push(
      ...(forget.findLinked?.({ home, calls, repeats: (text) => lineHolds(text, details) }) ?? []),
    );
  }
  if (!seenWith.has(undefined)) traces.cleanThrough = await lastCleanReply(home, seenWith);
  return { ids: [...ids], traces };
}

/** A provider may give the same id to calls of different turns. */
export const callIdOf = (record: Record<string, unknown>): string => `${record.turn_id} ${record.call_id}`;

const eachRecord = (path: string, visit: (record: Record<string, unknown>, line: string) => void) =>
  eachLine(path, (line) => {
    const record = parseRecord(line);
    if (record) visit(record, line);
  });

/**
 * The id of the last whole reply before the first of these turns. An exchange that was cut off does not count, as
 * it may have been shown an inbox event that is noted under a later turn.
 */
async function lastCleanReply(home: Home, turnIds: ReadonlySet<unknown>): Promise<string | undefined> {
  let last: string | undefined;
  let reached = false;
  await eachLine(home.conversation, (line) => {
    const turn = reached ? undefined : turnOn(line);
    if (!turn) return;
    reached = turnIds.has(turn.id);
    if (!reached && turn.role === "agent" && turn.mode === "text" && !turn.interrupted) last = turn.id;
  });
  return last;
}
