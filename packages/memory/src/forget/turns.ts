import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { Home } from "@mnemo/home";
import { readJson } from "../log/log.js";
import { type Turn, turnSchema } from "../log/turn.js";
import { asObservation } from "../presence/observations.js";
import { type SourceName, sourcesOf } from "../sources.js";
import { eachLine } from "./lines.js";

/** The turn on a line, as the log reads it. */
export const turnOn = (line: string): Turn | undefined => turnSchema.safeParse(readJson(line.trim())).data;

/** A turn, and its place among those of all sources. */
export interface Placed {
  turn: Turn;
  source: SourceName;
  position: number;
}

export const threadOf = ({ source, turn }: Placed): string => `${source} ${turn.thread}`;

/** Within a thread the order decides, as a clock may have been wrong. */
export const precedes = (one: Placed, other: Placed): boolean =>
  threadOf(one) === threadOf(other)
    ? one.position < other.position
    : other.source !== "notes" && Date.parse(one.turn.ts ?? "") < Date.parse(other.turn.ts ?? "");

export type EachTurn = (visit: (placed: Placed) => void) => Promise<void>;

/**
 * Reads every source in order, with `waiting` at the conversation's end. Each reading stops where the first did, so
 * that positions hold while a reply or an import adds turns.
 */
export function turnReader(home: Home, waiting: readonly Turn[]): EachTurn {
  const lengths = new Map<SourceName, number>();
  return async (visit) => {
    let position = 0;
    for (const { name: source, path } of sourcesOf(home)) {
      let left = lengths.get(source) ?? Number.POSITIVE_INFINITY;
      const start = position;
      await eachLine(path, (line) => {
        const turn = turnOn(line);
        if (turn && left-- > 0) visit({ turn, source, position: position++ });
      });
      lengths.set(source, position - start);
      if (source === "conversation")
        for (const turn of waiting) visit({ turn, source, position: position++ });
    }
  };
}

/** Tells apart two turns that came with the same id, as those of two imported logs may. */
export const digestOf = ({ id, text }: Turn): string =>
  createHash("sha256")
    .update(JSON.stringify([id, text]))
    .digest("base64url")
    .slice(0, 22);

export const attachedTo = (turn: Turn): string[] =>
  (turn.attachments ?? []).map(({ file }) => basename(file));

/** The ids of the turns that an observation derives from. */
export const originsOf = (turn: Turn): string[] => asObservation(turn).turns;

/** The id of the last turn that stays, of those up to the one with this id. */
export async function lastKeptTurn(
  path: string,
  id: string,
  going: ReadonlySet<string>,
): Promise<string | undefined> {
  let latest: string | undefined;
  let found: string | undefined;
  await eachLine(path, (line) => {
    const turn = turnOn(line);
    if (turn && !going.has(turn.id)) latest = turn.id;
    if (turn?.id === id) found = latest;
  });
  return found;
}

/** The ids of the log's turns up to the one with this id, or none if the log lacks it. */
export async function idsThrough(path: string, id: string | undefined): Promise<Set<string>> {
  const ids = new Set<string>();
  if (id === undefined) return ids;
  await eachLine(path, (line) => {
    const turn = ids.has(id) ? undefined : turnOn(line);
    if (turn) ids.add(turn.id);
  });
  return ids.has(id) ? ids : new Set();
}
