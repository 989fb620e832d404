import { type Dirent, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode, fileError } from "../error.js";
import type { Home } from "../home.js";
import { followLinks } from "./folders.js";

const DRAFT = /^(.+)\.([1-9]\d*)\.tmp$/;

/**
 * Removes each `NAME.PID.tmp` whose writer died before it could rename it. Outside the home, it takes only the drafts
 * of a file that a variable has moved or a link leads to.
 */
export function removeAbandonedDrafts(home: Home): void {
  sweep(home.dir);
  for (const path of [home.conversation, home.anchor, home.gateways, home.toolTurns]) sweepBeside(path);
}

function sweep(folder: string): void {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (DRAFT.test(entry.name)) removeIfAbandoned(path);
    else if (entry.isSymbolicLink()) sweepBeside(path);
    else if (entry.isDirectory() && entry.name !== ".git") sweep(path);
  }
}

function sweepBeside(path: string): void {
  const target = followLinks(path);
  for (const { name } of entriesOf(dirname(target))) {
    if (DRAFT.exec(name)?.[1] === basename(target)) removeIfAbandoned(join(dirname(target), name));
  }
}

function removeIfAbandoned(path: string): void {
  if (!hasEnded(Number(DRAFT.exec(basename(path))?.[2]))) return;
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (cause) {
    throw fileError("remove", path, cause);
  }
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

/** A folder that has just gone, or is closed to us, holds no draft of ours. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
