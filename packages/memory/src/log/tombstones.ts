import { createHmac, randomBytes } from "node:crypto";
import { type Home, jsonlStore } from "@mnemo/home";
import * as z from "zod";
import type { Turn } from "./turn.js";

export const TOMBSTONES = "forgotten.jsonl";

export const tombstoneStore = jsonlStore({
  name: TOMBSTONES,
  schema: z.object({ salt: z.string(), marks: z.array(z.string()) }),
  forget: "skip",
  restore: "merge",
});

/** The turns that were forgotten, known by salted hashes alone. The same words, said anew, are another turn. */
export interface Tombstones {
  has(turn: Turn): boolean;
  /** @internal A note's passage without its forgotten lines, which stay out even if the rest of the note is edited. */
  remainsOf(passage: Turn): string;
}

const hash = (name: unknown[], salt: string): string =>
  createHmac("sha256", salt).update(JSON.stringify(name)).digest("base64url").slice(0, 16);

/** A turn is known by its id, and also by its time, since another export of it may give it another id. */
const namesOf = ({ id, role, text, ts }: Turn): unknown[][] => [
  [id, text],
  ...(ts ? [[role, text, Date.parse(ts)]] : []),
];

/** A forgotten line of a note. Without a `note` it is kept out of every one, so that moving the note does not bring it back. */
export interface NoteLine {
  note?: string;
  line: string;
}

/** What is hashed to mark a note from which lines were forgotten, or one such line. */
const noteName = (note: string | undefined, line?: string): unknown[] => [{ note, line: line?.trim() }];

function readMarks(home: Home): { salt: string; knows(name: unknown[]): boolean } {
  const records = tombstoneStore.read(home);
  const salts = [...new Set(records.map(({ salt }) => salt))];
  const marks = new Set(records.flatMap((record) => record.marks));
  return {
    salt: salts[0] ?? randomBytes(16).toString("base64url"),
    knows: (name) => salts.some((salt) => marks.has(hash(name, salt))),
  };
}

/** Reads what this home has forgotten, so that an import or a resent message does not bring it back. */
export function readTombstones(home: Home): Tombstones {
  const { knows } = readMarks(home);
  return {
    has: (turn) => namesOf(turn).some(knows),
    remainsOf({ thread, text }) {
      const notes = [thread, undefined].filter((note) => knows(noteName(note)));
      return text
        .split("\n")
        .filter((line) => !notes.some((note) => knows(noteName(note, line))))
        .join("\n");
    },
  };
}

/** Those of the ids that no forgotten turn had. */
export function neverForgotten(home: Home, ids: readonly string[]): string[] {
  const { knows } = readMarks(home);
  return ids.filter((id) => !knows([id]));
}

/** `linesOf` gives the lines to keep out, for passages of notes. */
export function addTombstones(
  home: Home,
  turns: readonly Turn[],
  linesOf: (passage: Turn) => NoteLine[] = () => [],
): void {
  const { salt, knows } = readMarks(home);
  const names = turns.flatMap((turn) => [
    [turn.id],
    ...namesOf(turn),
    ...linesOf(turn).flatMap(({ note, line }) => [noteName(note), noteName(note, line)]),
  ]);
  const fresh = names.filter((name) => !knows(name));
  if (fresh.length > 0) tombstoneStore.append(home, { salt, marks: fresh.map((name) => hash(name, salt)) });
}
