import {
  type CustomEraser,
  type Erasure,
  parseJsonLine,
  readFileLines,
  writeFileLines,
} from "@mnemo/home/internal";
import { AnchorFiles } from "./files.js";
import { type AnchorEvent, eventSchema, replay } from "./journal.js";
import { now } from "./state.js";

const FORGOTTEN = "[forgotten]";

interface Revision {
  line: string;
  event?: AnchorEvent;
  /** What takes the line's place: nothing, for a damaged one. Absent if it stays as it is. */
  revised?: string;
  /** It is a proposal that has lost its changes. */
  emptied?: boolean;
}

/** Erases one line. An event keeps its place and id, so that the ids of later ones and the numbers of versions hold. */
function revise(line: string, erasure: Erasure): Revision {
  const { linkedIds, holds } = erasure;
  const event = parseJsonLine(line, eventSchema);
  const matches = erasure.matches(line);
  if (event?.type === "proposed" && event.changes.length > 0) {
    const proposed = { reason: event.reason, changes: event.changes.map(({ action, ...rest }) => rest) };
    if (linkedIds.includes(event.id) || (matches && holds(JSON.stringify(proposed)))) {
      const revised = JSON.stringify({ ...event, reason: FORGOTTEN, changes: [], diff: "" });
      return { line, event, revised, emptied: true };
    }
  }
  if (!matches) return { line, event };
  if (event?.type === "answered")
    return { line, event, revised: JSON.stringify({ ...event, reason: FORGOTTEN }) };
  if (!event || !("diff" in event)) return { line, revised: "" };

  const diff = event.diff.replace(/^.+$/gm, (row) => (holds(row) ? `${row[0]} ${FORGOTTEN}` : row));
  return { line, event, revised: JSON.stringify({ ...event, diff: holds(diff) ? FORGOTTEN : diff }) };
}

const revisions = (erasure: Erasure): Revision[] =>
  readFileLines(new AnchorFiles(erasure.home).journal).map((line) => revise(line, erasure));

/** Takes the words out of the agent's proposals and answers, and out of the diffs of edits. */
export const journalEraser: CustomEraser = {
  findLinked: ({ home, repeats, calls }) => [
    ...new AnchorFiles(home)
      .events()
      .flatMap((event) =>
        event.type === "proposed" && repeats(JSON.stringify({ reason: event.reason, changes: event.changes }))
          ? event.id
          : [],
      ),
    ...calls.flatMap(
      ({ tool, result }) => (tool === "propose_anchor_change" && result.match(/(?<=^Proposal )\d+/)) || [],
    ),
  ],
  find: (erasure) =>
    revisions(erasure).flatMap(({ line, revised, emptied }) =>
      revised === undefined
        ? []
        : {
            kind: emptied ? "anchor proposal" : "words in the anchor's journal",
            text: erasure.contentOf(line),
          },
    ),
  erase(erasure) {
    const all = revisions(erasure);
    if (all.every(({ revised }) => revised === undefined)) return;
    const emptied = all.flatMap(({ event, emptied }) => (emptied && event) || []);
    const withdrawals = replay(all.flatMap(({ event }) => event ?? []))
      .open.filter((event) => emptied.includes(event))
      .map(({ id }) => JSON.stringify({ type: "rejected", ts: now(), id }));
    const lines = [...all.map(({ line, revised }) => revised ?? line), ...withdrawals].filter(Boolean);
    writeFileLines(new AnchorFiles(erasure.home).journal, lines);
  },
};
