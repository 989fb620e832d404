import { createHash } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { type Home, readJsonLines, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import { eachLine } from "./lines.js";
import type { ForgetRequest, Selection } from "./select.js";
import { digestOf } from "./turns.js";
import { parseRecord, phrasesIn, wordsOf, wordsOfLine } from "./words.js";

const traces = z.object({
  started: z.number(),
  /** Of the turns that go. */
  digests: z.array(z.string()),
  phrases: z.array(z.string()),
  /** The phrase was asked for, so a turn that an import was still adding goes too if it holds it. */
  literal: z.boolean(),
  /** The time from which a model could have seen any of it. */
  since: z.number(),
  attachments: z.array(z.string()),
  results: z.array(z.string()),
  calls: z.array(z.object({ tool: z.string(), time: z.number(), arguments: z.string() })),
});

const planSchema = z.object({ ids: z.array(z.string()), traces: traces.optional() });

/** A forgetting that is not finished. Its `traces` hold the words, and are dropped once no file needs them. */
export type Plan = z.infer<typeof planSchema>;
export type Traces = z.infer<typeof traces>;

export const plansPath = (home: Home): string => home.path("forgetting.jsonl");

/** Whether a crash or an outage has cut a forgetting short. The next call of `forgetTurns` finishes it. */
export const isForgetting = (home: Home): boolean => existsSync(plansPath(home));

export const readPlans = (home: Home): Plan[] => readJsonLines(plansPath(home), planSchema);

export function writePlans(home: Home, plans: readonly Plan[]): void {
  if (plans.length === 0) rmSync(plansPath(home), { force: true });
  else writeAtomic(plansPath(home), plans.map((plan) => `${JSON.stringify(plan)}\n`).join(""));
}

export function digestOfArguments(value: unknown): string {
  const parsed = typeof value === "string" ? (parseRecord(value) ?? value) : value;
  return createHash("sha256")
    .update(JSON.stringify(parsed ?? {}))
    .digest("base64url");
}

/** Notes every link from the turns to other stores now, since erasing one store loses its links to the next. */
export async function makePlan(
  home: Home,
  request: ForgetRequest,
  selection: Selection,
  now: Date,
): Promise<Plan> {
  const { doomed, phrases, attachments } = selection;
  const ids = new Set(doomed.map(({ turn }) => turn.id));
  let since = Number.POSITIVE_INFINITY;
  const seenAt = (ts: unknown): number => {
    const time = Date.parse(String(ts)) || 0;
    since = Math.min(since, time);
    return time;
  };
  // The date of an imported turn or a note does not say when recall could first have found it.
  for (const { turn, source } of doomed) seenAt(source === "imported" || source === "notes" ? "" : turn.ts);
  await eachLine(home.path("inbox.jsonl"), (line) => {
    if (phrasesIn(wordsOfLine(line), phrases).length > 0) seenAt(parseRecord(line)?.ts);
  });
  const results: string[] = [];
  const calls: Traces["calls"] = [];
  await eachLine(home.toolTurns, (line) => {
    const record = parseRecord(line);
    if (!record || !(ids.has(String(record.turn_id)) || phrasesIn(wordsOf(record), phrases).length > 0))
      return;
    const time = seenAt(record.ts);
    calls.push({ tool: String(record.tool), time, arguments: digestOfArguments(record.arguments) });
    results.push(...(String(record.result).match(/(?<=tool_results\/)[\w-]+\.\w+/g) ?? []));
  });
  return {
    ids: [...ids],
    traces: {
      started: now.getTime(),
      digests: doomed.map(({ turn }) => digestOf(turn)),
      phrases,
      literal: request.matching !== undefined,
      since: Number.isFinite(since) ? since : 0,
      attachments,
      results,
      calls,
    },
  };
}
