import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  fileError,
  type Home,
  type Lock,
  listFolder,
  lockHolder,
  MnemoError,
  makeFolder,
  readJsonLines,
  tryLock,
} from "@mnemo/home/internal";
import { RunCheckpoints } from "./checkpoints.js";
import { recordSchema } from "./records.js";

const JOURNAL = /^([\da-f]{8})\.jsonl$/;

const folderOf = (home: Home): string => home.path("recipes", "runs");
export const lockOf = (home: Home, id: string): string => home.path("recipes", "runs", `${id}.lock`);
export const journalOf = (home: Home, id: string): string => home.path("recipes", "runs", `${id}.jsonl`);
export const isLive = (home: Home, id: string): boolean => lockHolder(lockOf(home, id)) !== undefined;
export const linesOf = (home: Home, id: string): string[] =>
  readFileSync(journalOf(home, id), "utf8").split("\n");

export const runIds = (home: Home): string[] =>
  listFolder(folderOf(home)).flatMap((name) => JOURNAL.exec(name)?.[1] ?? []);

export function newRunId(home: Home): string {
  try {
    makeFolder(folderOf(home));
  } catch (cause) {
    throw fileError("create", folderOf(home), cause);
  }
  const id = randomBytes(4).toString("hex");
  // `forget` knows a code by its mix of letters and digits.
  return /\d/.test(id) && /\D/.test(id) && !runIds(home).includes(id) ? id : newRunId(home);
}

const unknownRun = (message: string): MnemoError =>
  new MnemoError(message, { code: "unknown_run", hint: "`mnemo recipe list` gives each run's id." });

/** The run whose id is, or starts with, what the user typed. */
export function resolveRunId(home: Home, typed: string): string {
  const start = typed.trim().toLowerCase();
  const [id, ...others] = runIds(home).filter((id) => start !== "" && id.startsWith(start));
  if (id === undefined) throw unknownRun(`No run has the id "${typed}".`);
  if (others.length > 0) throw unknownRun(`Several runs have an id that starts with "${typed}".`);
  return id;
}

/** `undefined` for a journal whose first line was never completed. */
export function findCheckpoints(home: Home, id: string): RunCheckpoints | undefined {
  const [start, ...records] = readJsonLines(journalOf(home, id), recordSchema);
  if (start?.kind !== "start") return undefined;
  const checkpoints = new RunCheckpoints(id, start);
  for (const record of records) checkpoints.add(record);
  return checkpoints;
}

export function readCheckpoints(home: Home, id: string): RunCheckpoints {
  const checkpoints = findCheckpoints(home, id);
  if (!checkpoints) throw unknownRun(`${journalOf(home, id)} does not begin with the start of a run.`);
  return checkpoints;
}

/** Only the holder of this lock writes to the run's journal. */
export function lockRun(home: Home, id: string): Lock {
  const lock = tryLock(lockOf(home, id));
  if (lock) return lock;
  throw new MnemoError(`Run ${id} is going on in process ${lockHolder(lockOf(home, id)) ?? "unknown"}.`, {
    code: "run_busy",
    hint: "Let it finish, or stop it, then try again.",
  });
}
