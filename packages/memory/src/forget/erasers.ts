import { rmSync } from "node:fs";
import { basename, relative } from "node:path";
import { fileError, type Home, removeAbandonedDrafts, withLock } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import { pathOf, type SourceName } from "../sources.js";
import { CALLS, STORED } from "../tool-cache/records.js";
import { anchorJournal } from "./anchor.js";
import { contentOf, contentOfLine, parseRecord } from "./content.js";
import type { DoomedRecord, Eraser, Erasure } from "./eraser.js";
import { diagnosticsOf, leftoversOf } from "./leftovers.js";
import { blankLines, cutLines, eachLine } from "./lines.js";
import { callIdOf, digestOfArguments, digestOfText } from "./plan.js";
import { fileHolds, filesIn } from "./scan.js";
import { addTombstones, type NoteLine } from "./tombstones.js";
import { turnOn } from "./turns.js";
import { fold, phrasesIn } from "./words.js";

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
function forgottenLines({ text, thread }: Turn, { traces }: Erasure): NoteLine[] {
  const lines = text.split("\n");
  const holding = lines.filter((line) => phrasesIn(line, traces.phrases).length > 0);
  if (traces.literal && holding.length > 0) return holding.map((line) => ({ line }));
  // The first line is the note's name and headings, which other passages share.
  return lines.slice(1).flatMap((line) => (/[\p{L}\p{N}]/u.test(line) ? { note: thread, line } : []));
}

/** Whether a line holds the words, and was among those that the user was shown. */
const matches = ({ holds, confirmed }: Erasure, line: string): boolean =>
  holds(line) && confirmed(contentOfLine(line));

async function findLines(kind: string, paths: readonly string[], goes: (line: string) => boolean) {
  const found = new Map<string | number, DoomedRecord>();
  const add = (line: string): void => {
    const record = parseRecord(line);
    // A call has a line for its start and one for its end, and is shown once.
    found.set(record?.call_id ? callIdOf(record) : found.size, { kind, text: contentOfLine(line) });
  };
  for (const path of paths) await eachLine(path, (line) => goes(line) && add(line));
  return [...found.values()];
}

/** Takes turns out of a file in the log's format, and bad lines that hold their words. */
function cutTurns(name: SourceName, erasure: Erasure): Promise<void> {
  const { home, takes } = erasure;
  const linesOf = (turn: Turn): NoteLine[] => (name === "notes" ? forgottenLines(turn, erasure) : []);
  const gone: Turn[] = [];
  const goes = (line: string): boolean => {
    const turn = turnOn(line);
    if (!turn) return matches(erasure, line);
    return takes(turn) && gone.push(turn) > 0;
  };
  return cutLines(pathOf(home, name), goes, () => addTombstones(home, gone, linesOf));
}

function source(name: SourceName, files: string[]): Eraser {
  return {
    files,
    find: ({ home, holds }) =>
      findLines("damaged line", [pathOf(home, name)], (line) => holds(line) && !turnOn(line)),
    async erase(erasure) {
      const path = pathOf(erasure.home, name);
      // Whoever forgets holds the home's claim, and so is the conversation's one writer already.
      if (name === "conversation") await cutTurns(name, erasure);
      else await withLock(`${path}.lock`, () => cutTurns(name, erasure));
    },
  };
}

type RecordTest = (record: Record<string, unknown>, line: string) => boolean;

interface LineStore {
  kind: string;
  files: string[];
  /** Where the files are, if not under those names in the home. */
  paths?(home: Home): string[];
  lock?: string;
  /** `blankLines`, for a file that other processes append to. */
  cut?: typeof cutLines;
  /** Each makes a test of whether a line belongs to a turn that goes, whatever its words. */
  derives?: ((erasure: Erasure) => RecordTest)[];
}

/** A store of one record a line. */
function lines({ kind, files, paths, lock, cut = cutLines, derives = [] }: LineStore): Eraser {
  const pathsIn = paths ?? ((home: Home) => files.map((name) => home.path(name)));
  const test = (erasure: Erasure) => {
    const links = derives.map((make) => make(erasure));
    return (line: string): boolean => {
      const record = parseRecord(line);
      return (record && links.some((linked) => linked(record, line))) || matches(erasure, line);
    };
  };
  return {
    files,
    find: (erasure) => findLines(kind, pathsIn(erasure.home), test(erasure)),
    erase(erasure) {
      const work = async (): Promise<void> => {
        for (const path of pathsIn(erasure.home)) await cut(path, test(erasure));
      };
      return lock ? withLock(erasure.home.path(lock), work) : work();
    },
  };
}

/** A store of one record a file. `linked` names those that go whatever their words. */
function folder(
  kind: string,
  name: string,
  linked: (erasure: Erasure) => { names: string[]; phrases: string[] },
): Eraser {
  const find = async (erasure: Erasure): Promise<DoomedRecord[]> => {
    const { names, phrases } = linked(erasure);
    const found: DoomedRecord[] = [];
    for (const path of filesIn(erasure.home.path(name))) {
      const text = relative(erasure.home.dir, path);
      if (names.includes(basename(path)) || (erasure.confirmed(text) && (await fileHolds(path, phrases))))
        found.push({ kind, text });
    }
    return found;
  };
  return {
    files: [`${name}/`],
    find,
    async erase(erasure) {
      for (const { text } of await find(erasure)) remove(erasure.home.path(text));
    },
  };
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (cause) {
    throw fileError("remove", path, cause);
  }
}

/** The agent made it for a turn that goes, or repeated one in it. */
function madeFrom({ ids, traces }: Erasure): RecordTest {
  const repeats = new Set(traces.repeats);
  return (record) =>
    ids.has(String(record.turn_id)) || (repeats.size > 0 && repeats.has(digestOfText(contentOf(record))));
}

function isForgottenCall(erasure: Erasure): RecordTest {
  const [answered, callIds] = [new Set(erasure.traces.answered), new Set(erasure.traces.callIds)];
  const made = madeFrom(erasure);
  return (record, line) =>
    made(record, line) || answered.has(String(record.turn_id)) || callIds.has(callIdOf(record));
}

function isForgottenTurn({ takes }: Erasure): RecordTest {
  return (_record, line) => {
    const turn = turnOn(line);
    return turn !== undefined && takes(turn);
  };
}

/** A gateway does not know which turn a call was for, so its line is known by the tool, the time and the arguments. */
function auditsForgottenCall({ traces: { calls } }: Erasure): RecordTest {
  return (entry, line) => {
    const time = Date.parse(String(entry.ts));
    const near = calls.filter((call) => call.tool === entry.tool && Math.abs(call.time - time) <= CALL_MS);
    if (near.length === 0) return false;
    const digest = digestOfArguments(entry.arguments);
    return /\[cut: |\[redacted\]/.test(line) || near.some((call) => call.arguments === digest);
  };
}

/** The stores that are plain files. */
export const fileErasers: readonly Eraser[] = [
  source("conversation", ["conversation.jsonl"]),
  source("imported", ["imported.jsonl"]),
  folder("attached file", "attachments", ({ traces }) => ({
    names: traces.attachments,
    phrases: traces.phrases,
  })),
  source("notes", []),
  source("observations", ["observations.jsonl"]),
  anchorJournal,
  lines({
    kind: "tool call",
    files: ["tool_turns.jsonl"],
    paths: (home) => [home.toolTurns],
    derives: [isForgottenCall],
  }),
  lines({
    kind: "cached result",
    files: [STORED],
    lock: `${STORED}.lock`,
    derives: [isForgottenCall],
  }),
  {
    // The cache makes this list again from the records that stay.
    files: [],
    erase: ({ home }) => withLock(home.path(`${STORED}.lock`), () => remove(home.path(CALLS))),
  },
  folder("tool result", "tool_results", (erasure) => ({
    names: erasure.traces.results,
    phrases: [...erasure.traces.phrases, ...quotationsOf(erasure)],
  })),
  lines({
    kind: "audit line",
    files: ["audit.jsonl", "audit.jsonl.1"],
    // The lock keeps one file from becoming the other meanwhile.
    lock: "audit.lock",
    cut: blankLines,
    derives: [auditsForgottenCall],
  }),
  lines({
    kind: "unsent turn",
    files: ["unsent.jsonl"],
    lock: "unsent.jsonl.lock",
    derives: [isForgottenTurn],
  }),
  // It comes before the inbox, into which a timer may fire meanwhile.
  lines({ kind: "timer", files: ["timers.jsonl"], lock: "timers.jsonl.lock", derives: [madeFrom] }),
  lines({ kind: "inbox event", files: ["inbox.jsonl"], lock: "inbox.jsonl.lock" }),
  lines({ kind: "diagnostic line", files: ["hearth.log"], paths: diagnosticsOf, cut: blankLines }),
  { files: [], erase: ({ home }) => removeAbandonedDrafts(home) },
  lines({
    kind: "line of a spare copy",
    files: [],
    paths: leftoversOf,
    derives: [isForgottenTurn, isForgottenCall],
  }),
];
