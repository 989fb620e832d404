import type { Readable } from "node:stream";
import { openHome, splitLines, toMnemoError } from "@mnemo/home";
import { readDates } from "@mnemo/memory";
import { localTime, print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import type { SearchFlags } from "./flags.js";
import { type Found, searchHere, searchThere } from "./searchers.js";

/** `queries` is one query, or a stream with one on each line. */
export async function search(
  queries: string | Readable,
  { limit, person, mode, observations, json, ...ends }: SearchFlags,
  refuse: (problem: string) => never,
): Promise<void> {
  const dates = datesOf(ends, refuse);
  const target = await findTarget(openHome());
  if (observations && !target.local) refuse("--observations works only on the hearth's own machine.");
  const sources = observations ? (["observations"] as const) : undefined;
  const searcher = target.local
    ? await searchHere(target, { limit, ...dates, person, mode, sources })
    : searchThere(target, { limit, since: ends.since, until: ends.until, person, mode });
  let told = false;
  try {
    for await (const query of typeof queries === "string" ? [queries] : splitLines(queries)) {
      const { hits, degraded } = await searcher.search(query);
      if (degraded && !told) tell(`mnemo: ${degraded}`);
      told ||= degraded !== undefined;
      if (json) printJson(hits.map(toRecord));
      else if (hits.length > 0) print(hits.map(describe).join("\n\n"));
      else tell("Nothing matches.");
    }
  } finally {
    await searcher.close();
  }
}

function datesOf(ends: { since?: string; until?: string }, refuse: (problem: string) => never) {
  try {
    return readDates(ends);
  } catch (error) {
    const { message, hint } = toMnemoError(error);
    return refuse(`${message} ${hint}`);
  }
}

const toRecord = ({ id, role, person, text, ts, score }: Found) => ({
  id,
  role,
  person: person ?? null,
  text,
  ts: ts ?? null,
  score,
});

function describe({ id, role, person, text, ts, source, file }: Found): string {
  const speaker = file ?? `${person ?? role}${source === "imported" ? ", imported" : ""}`;
  const time = ts ? localTime(ts) : "undated";
  return `${time}  ${speaker}  (${id})\n${text.trim().replace(/^/gm, "  ")}`;
}
