import { rmSync } from "node:fs";
import { basename, relative } from "node:path";
import {
  type ErasedRecord,
  type FileEraser,
  fileError,
  type Home,
  removeAbandonedDrafts,
  type Store,
  storePath,
  withLock,
} from "@mnemo/home/internal";
import { addTombstones, type NoteLine } from "../log/tombstones.js";
import type { Turn } from "../log/turn.js";
import { pathOf } from "../sources.js";
import { contentOfLine, parseRecord } from "./content.js";
import type { PlannedErasure } from "./erasure.js";
import { leftoversOf, pathsOf } from "./leftovers.js";
import { blankLines, cutLines, eachLine } from "./lines.js";
import { LINKS, type LineLink } from "./links.js";
import { callIdOf } from "./plan.js";
import { fileHolds, filesIn } from "./scan.js";
import { turnOn } from "./turns.js";
import { fold, phrasesIn } from "./words.js";

/** A shorter id, such as "7", could be any number in a text. */
const SHORTEST_QUOTED_ID = 16;
const ORDER = ["first", undefined, "last"];

/** The erasing of one store's files. */
export interface EraseStep {
  find?(erasure: PlannedErasure): ErasedRecord[] | Promise<ErasedRecord[]>;
  erase?(erasure: PlannedErasure): void | Promise<void>;
}

/** Turns the stores' declarations into steps, in the order in which they must run. */
export function eraseSteps(home: Home, stores: readonly Store[]): EraseStep[] {
  const inOrder = ORDER.flatMap((order) =>
    stores.filter(({ forget }) => typeof forget === "object" && forget.order === order),
  );
  return [
    ...inOrder.map((store): EraseStep => {
      const { find, erase } = stepOf(home, store);
      const { lock } = store;
      return {
        find,
        erase: erase && lock ? (erasure) => withLock(home.path(lock), () => erase(erasure)) : erase,
      };
    }),
    { erase: () => removeAbandonedDrafts(home) },
    lineStep("line of a spare copy", () => leftoversOf(home, stores), ["copy", "call"]),
  ];
}

function stepOf(home: Home, store: Store): EraseStep {
  const { forget } = store;
  if (typeof forget === "string") return {};
  if ("file" in forget) return fileStep(forget, storePath(store, home));
  if (!("line" in forget)) return forget;
  const { line: kind, link, blank } = forget;
  if (link === "source") return sourceStep(kind, storePath(store, home));
  return lineStep(kind, () => pathsOf(store, home), link ? [link] : [], blank ? blankLines : cutLines);
}

function lineStep(kind: string, paths: () => string[], links: LineLink[], cut = cutLines): EraseStep {
  const test = (erasure: PlannedErasure) => {
    const tests = links.map((link) => LINKS[link](erasure));
    return (line: string): boolean => {
      const record = parseRecord(line);
      return (record && tests.some((linked) => linked(record, line))) || erasure.matches(line);
    };
  };
  return {
    find: (erasure) => findLines(kind, paths(), test(erasure)),
    async erase(erasure) {
      for (const path of paths()) await cut(path, test(erasure));
    },
  };
}

async function findLines(kind: string, paths: readonly string[], goes: (line: string) => boolean) {
  const found = new Map<string | number, ErasedRecord>();
  const add = (line: string): void => {
    const record = parseRecord(line);
    // A call has a line for its start and one for its end, and is shown once.
    found.set(record?.call_id ? callIdOf(record) : found.size, { kind, text: contentOfLine(line) });
  };
  for (const path of paths) await eachLine(path, (line) => goes(line) && add(line));
  return [...found.values()];
}

/** Removes turns, which the preview lists already, and damaged lines that hold their words. */
const sourceStep = (kind: string, path: string): EraseStep => ({
  find: ({ holds }) => findLines(kind, [path], (line) => holds(line) && !turnOn(line)),
  erase(erasure) {
    const { home, takes, matches } = erasure;
    const linesOf = (turn: Turn) => (path === pathOf(home, "notes") ? forgottenLines(turn, erasure) : []);
    const gone: Turn[] = [];
    const goes = (line: string): boolean => {
      const turn = turnOn(line);
      return turn ? takes(turn) && gone.push(turn) > 0 : matches(line);
    };
    return cutLines(path, goes, () => addTombstones(home, gone, linesOf));
  },
});

/** The lines of a note's passage that hold the words or, where none were given, that are more than markup. */
function forgottenLines({ text, thread }: Turn, { traces }: PlannedErasure): NoteLine[] {
  const lines = text.split("\n");
  const holding = lines.filter((line) => phrasesIn(line, traces.phrases).length > 0);
  if (traces.literal && holding.length > 0) return holding.map((line) => ({ line }));
  // The first line is the note's name and headings, which other passages share.
  return lines.slice(1).flatMap((line) => (/[\p{L}\p{N}]/u.test(line) ? { note: thread, line } : []));
}

function fileStep({ file: kind, link }: FileEraser, folder: string): EraseStep {
  const find = async ({ home, ids, traces, confirmed }: PlannedErasure): Promise<ErasedRecord[]> => {
    const linked = link ? { attachment: traces.attachments, result: traces.results }[link] : [];
    const phrases = [...traces.phrases, ...(link === "result" ? quotationsOf(ids) : [])];
    const found: ErasedRecord[] = [];
    for (const path of filesIn(folder)) {
      const text = relative(home.dir, path);
      if (linked.includes(basename(path)) || (confirmed(text) && (await fileHolds(path, phrases))))
        found.push({ kind, text });
    }
    return found;
  };
  return {
    find,
    async erase(erasure) {
      for (const { text } of await find(erasure)) remove(erasure.home.path(text));
    },
  };
}

/** How mnemo's tools begin a quotation of each of these turns. */
const quotationsOf = (ids: ReadonlySet<string>): string[] =>
  [...ids]
    .filter(({ length }) => length >= SHORTEST_QUOTED_ID)
    .map((id) => fold(`"id":${JSON.stringify(id)}`));

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (cause) {
    throw fileError("remove", path, cause);
  }
}
