import { existsSync, readFileSync } from "node:fs";
import { withLock, writeAtomic } from "@mnemo/home";
import { Archive } from "../anchor/archive.js";
import { type AnchorEvent, eventSchema, replay } from "../anchor/journal.js";
import { now } from "../anchor/standing.js";
import { contentOfLine, parseRecord } from "./content.js";
import type { Eraser, Erasure } from "./eraser.js";
import { phrasesIn } from "./words.js";

const FORGOTTEN = "[forgotten]";

interface Revision {
  line: string;
  event?: AnchorEvent;
  /** What takes the line's place: nothing, for a damaged one. Absent if it stays as it is. */
  revised?: string;
  /** It is a proposal that has lost its changes. */
  emptied?: boolean;
}

/** An event keeps its place and id, so that the ids of later ones and the numbers of versions hold. */
function revise(line: string, erasure: Erasure): Revision {
  const { traces, holds, confirmed } = erasure;
  const event = eventSchema.safeParse(parseRecord(line)).data;
  const matches = holds(line) && confirmed(contentOfLine(line));
  if (event?.type === "proposed" && event.changes.length > 0) {
    const proposed = { reason: event.reason, changes: event.changes.map(({ action, ...rest }) => rest) };
    if (traces.proposals.includes(event.id) || (matches && holds(JSON.stringify(proposed)))) {
      const revised = JSON.stringify({ ...event, reason: FORGOTTEN, changes: [], diff: "" });
      return { line, event, revised, emptied: true };
    }
  }
  if (!matches) return { line, event };
  if (event?.type === "answered")
    return { line, event, revised: JSON.stringify({ ...event, reason: FORGOTTEN }) };
  if (!event || !("diff" in event)) return { line, revised: "" };

  const has = (text: string): boolean => phrasesIn(text, traces.phrases).length > 0;
  const diff = event.diff.replace(/^.+$/gm, (row) => (has(row) ? `${row[0]} ${FORGOTTEN}` : row));
  return { line, event, revised: JSON.stringify({ ...event, diff: has(diff) ? FORGOTTEN : diff }) };
}

function revisions(erasure: Erasure): Revision[] {
  const { journal } = new Archive(erasure.home);
  const lines = existsSync(journal) ? readFileSync(journal, "utf8").split("\n").filter(Boolean) : [];
  return lines.map((line) => revise(line, erasure));
}

/** The agent's proposals and answers, and the diffs of edits. The anchor and its versions are the user's. */
export const anchorJournal: Eraser = {
  files: [],
  find: (erasure) =>
    revisions(erasure).flatMap(({ line, revised, emptied }) =>
      revised === undefined
        ? []
        : { kind: emptied ? "anchor proposal" : "words in the anchor's journal", text: contentOfLine(line) },
    ),
  erase(erasure) {
    const archive = new Archive(erasure.home);
    return withLock(archive.lock, () => {
      const all = revisions(erasure);
      if (all.every(({ revised }) => revised === undefined)) return;
      const emptied = all.flatMap(({ event, emptied }) => (emptied && event) || []);
      const withdrawals = replay(all.flatMap(({ event }) => event ?? []))
        .open.filter((matter) => emptied.includes(matter))
        .map(({ id }) => JSON.stringify({ type: "rejected", ts: now(), id }));
      const lines = [...all.map(({ line, revised }) => revised ?? line), ...withdrawals].filter(Boolean);
      writeAtomic(archive.journal, lines.map((line) => `${line}\n`).join(""));
    });
  },
};
