import type { Readable } from "node:stream";
import { splitLines, toMnemoError } from "@mnemo/home";
import { readDates } from "@mnemo/memory";
import { localTime, print, printJson, tell, warn } from "@mnemo/terminal/output";
import { misuse } from "../flags/misuse.js";
import { findTarget } from "../hearth/target.js";
import { type Found, searchHere, searchThere } from "./searchers.js";

export interface SearchFlags {
  limit: number;
  since?: string;
  until?: string;
  person?: string;
  mode?: "text" | "voice";
  observations?: boolean;
  json?: boolean;
  stdin?: boolean;
}

/** `queries` is one query, or a stream with one on each line. */
export async function search(
  queries: string | Readable,
  { limit, person, mode, observations, json, ...ends }: SearchFlags,
): Promise<void> {
  const dates = datesOf(ends);
  const target = await findTarget();
  if (observations && !target.local) misuse("--observations works only on the hearth's own machine.");
  const sources = observations ? (["observations"] as const) : undefined;
  const searcher = target.local
    ? await searchHere(target, { limit, ...dates, person, mode, sources })
    : searchThere(target, { limit, since: ends.since, until: ends.until, person, mode });
  let told = false;
  try {
    for await (const query of typeof queries === "string" ? [queries] : splitLines(queries)) {
      const { hits, degraded } = await searcher.search(query);
      if (degraded && !told) warn(degraded);
      told ||= degraded !== undefined;
      if (json) printJson(hits.map(toRecord));
      else if (hits.length > 0) print(hits.map(describe).join("\n\n"));
      else tell("Nothing matches.");
    }
  } finally {
    await searcher.close();
  }
}

function datesOf(ends: { since?: string; until?: string }) {
  try {
    return readDates(ends);
  } catch (error) {
    const { message, hint } = toMnemoError(error);
    return misuse(`${message} ${hint}`);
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
