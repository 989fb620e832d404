import { rmSync } from "node:fs";
import { basename } from "node:path";
import { fileError, removeAbandonedDrafts, withLock } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import { pathOf, type SourceName } from "../sources.js";
import { CALLS, STORED } from "../tool-cache/records.js";
import type { Eraser, Erasure } from "./eraser.js";
import { diagnosticsOf, leftoversOf } from "./leftovers.js";
import { blankLines, cutLines } from "./lines.js";
import { digestOfArguments } from "./plan.js";
import { fileHolds, filesIn } from "./scan.js";
import { addTombstones } from "./tombstones.js";
import { turnOn } from "./turns.js";
import { fold, parseRecord, phrasesIn } from "./words.js";

/** The longest that a call is taken to last, between a gateway's record of it and the hearth's. */
const CALL_MS = 10 * 60 * 1000;
/** A shorter id, such as "7", could be any number in a text. */
const SHORTEST_QUOTED_ID = 16;

/** How mnemo's tools begin a quotation of each turn that goes. */
const quotationsOf = ({ ids }: Erasure): string[] =>
  [...ids]
    .filter(({ length }) => length >= SHORTEST_QUOTED_ID)
    .map((id) => fold(`"id":${JSON.stringify(id)}`));

/** The lines of a note's passage that hold the words or, where none were given, that are more than markup. */
function forgottenLines({ text }: Turn, { traces }: Erasure): string[] {
  const lines = text.split("\n");
  const holding = lines.filter((line) => phrasesIn(line, traces.phrases).length > 0);
  if (traces.literal && holding.length > 0) return holding;
  // The first line is the note's name and headings, which other passages share.
  return lines.slice(1).filter((line) => /[\p{L}\p{N}]/u.test(line));
}

/** Takes turns out of a file in the log's format, and bad lines that hold their words. */
function cutTurns(name: SourceName, erasure: Erasure): Promise<void> {
  const { home, holds, takes } = erasure;
  const linesOf = (turn: Turn): string[] => (name === "notes" ? forgottenLines(turn, erasure) : []);
  const gone: Turn[] = [];
  const goes = (line: string): boolean => {
    const turn = turnOn(line);
    if (!turn) return holds(line);
    return takes(turn) && gone.push(turn) > 0;
  };
  return cutLines(pathOf(home, name), goes, () => addTombstones(home, gone, linesOf));
}

function source(name: SourceName, files: string[]): Eraser {
  return {
    files,
    async erase(erasure) {
      const path = pathOf(erasure.home, name);
      // Whoever forgets holds the home's claim, and so is the conversation's one writer already.
      if (name === "conversation") await cutTurns(name, erasure);
      else await withLock(`${path}.lock`, () => cutTurns(name, erasure));
    },
  };
}

const derivedRecord = ({ ids, holds }: Erasure, line: string): boolean =>
  holds(line) || ids.has(String(parseRecord(line)?.turn_id));

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (cause) {
    throw fileError("remove", path, cause);
  }
}

async function emptyFolder(
  folder: string,
  names: readonly string[],
  phrases: readonly string[],
): Promise<void> {
  for (const path of filesIn(folder))
    if (names.includes(basename(path)) || (await fileHolds(path, phrases))) remove(path);
}

/** A gateway does not know which turn a call was for, so its line is known by the tool, the time and the arguments. */
function auditsForgottenCall({ traces }: Erasure, line: string): boolean {
  const entry = traces.calls.length > 0 ? parseRecord(line) : undefined;
  if (!entry) return false;
  return traces.calls.some(
    ({ tool, time, arguments: digest }) =>
      tool === entry.tool &&
      Math.abs(time - Date.parse(String(entry.ts))) <= CALL_MS &&
      (digest === digestOfArguments(entry.arguments) || /\[cut: |\[redacted\]/.test(line)),
  );
}

/** The stores that are plain files. */
export const fileErasers: readonly Eraser[] = [
  source("conversation", ["conversation.jsonl"]),
  source("imported", ["imported.jsonl"]),
  {
    files: ["attachments/"],
    erase: ({ home, traces }) => emptyFolder(home.path("attachments"), traces.attachments, traces.phrases),
  },
  source("notes", []),
  source("observations", ["observations.jsonl"]),
  {
    // Those that were written after the turns were chosen, such as the summary of a hearth that was stopping.
    files: [],
    erase({ home, ids }) {
      const path = pathOf(home, "observations");
      const derives = (line: string): boolean =>
        [parseRecord(line)?.turns ?? []].flat().some((id) => ids.has(String(id)));
      return withLock(`${path}.lock`, () => cutLines(path, derives));
    },
  },
  {
    files: ["tool_turns.jsonl"],
    erase: (erasure) => cutLines(erasure.home.toolTurns, (line) => derivedRecord(erasure, line)),
  },
  {
    files: ["tool_cache.jsonl"],
    erase: (erasure) =>
      withLock(erasure.home.path(`${STORED}.lock`), async () => {
        await cutLines(erasure.home.path(STORED), (line) => derivedRecord(erasure, line));
        // The cache makes this list again from the records that stay.
        remove(erasure.home.path(CALLS));
      }),
  },
  {
    files: ["tool_results/"],
    erase(erasure) {
      const { home, traces } = erasure;
      return emptyFolder(home.path("tool_results"), traces.results, [
        ...traces.phrases,
        ...quotationsOf(erasure),
      ]);
    },
  },
  {
    files: ["audit.jsonl", "audit.jsonl.1"],
    erase: (erasure) =>
      // The lock keeps one file from becoming the other meanwhile.
      withLock(erasure.home.path("audit.lock"), async () => {
        for (const name of ["audit.jsonl", "audit.jsonl.1"])
          await blankLines(
            erasure.home.path(name),
            (line) => erasure.holds(line) || auditsForgottenCall(erasure, line),
          );
      }),
  },
  {
    files: ["unsent.jsonl"],
    erase: (erasure) =>
      withLock(erasure.home.path("unsent.jsonl.lock"), () =>
        cutLines(erasure.home.path("unsent.jsonl"), (line) => {
          const turn = turnOn(line);
          return erasure.holds(line) || (turn !== undefined && erasure.takes(turn));
        }),
      ),
  },
  {
    // It comes before the inbox, into which a timer may fire meanwhile.
    files: ["timers.jsonl"],
    erase: ({ home, holds, ids }) =>
      withLock(home.path("timers.jsonl.lock"), () =>
        cutLines(
          home.path("timers.jsonl"),
          (line) => holds(line) || ids.has(String(parseRecord(line)?.turn_id)),
        ),
      ),
  },
  {
    files: ["inbox.jsonl"],
    erase: ({ home, holds }) =>
      withLock(home.path("inbox.jsonl.lock"), () => cutLines(home.path("inbox.jsonl"), holds)),
  },
  {
    files: ["hearth.log"],
    async erase({ home, holds }) {
      for (const path of diagnosticsOf(home)) await blankLines(path, holds);
    },
  },
  {
    files: [],
    async erase(erasure) {
      removeAbandonedDrafts(erasure.home);
      for (const path of leftoversOf(erasure.home)) {
        await cutLines(path, (line) => {
          const turn = turnOn(line);
          return turn ? erasure.takes(turn) : derivedRecord(erasure, line);
        });
      }
    },
  },
];
