import { mkdirSync, statSync } from "node:fs";
import { MnemoError } from "../error.js";
import { isWithin } from "./within.js";

/** The home folders that this process works in, each with its test of being the same folder still. */
const pinned = new Map<string, () => boolean>();

/**
 * Names a folder by where it lies on the disk. A copy has another identity, and a link or a second mount the same.
 * A folder that is not there has none.
 */
export function folderIdentity(folder: string): string | undefined {
  const stat = statSync(folder, { bigint: true, throwIfNoEntry: false });
  return stat && `${stat.dev}-${stat.ino}`;
}

/**
 * From here on, this process writes nothing under `dir` while that is missing. Paths are all that a writer has, so
 * it would otherwise make a moved home again, and split the user's data between two folders.
 */
export function pinHome(dir: string): void {
  if (!pinned.has(dir)) pinned.set(dir, () => folderIdentity(dir) !== undefined);
}

/** Also stops writing to another folder that takes the home's place, until the function that it returns is called. */
export function pinHomeStrictly(dir: string, isSame: () => boolean): () => void {
  pinned.set(dir, isSame);
  return () => {
    if (pinned.get(dir) !== isSame) return;
    pinned.delete(dir);
    pinHome(dir);
  };
}

/** Throws if `path` lies in a pinned home that has gone. */
export function checkPinned(path: string): void {
  for (const [dir, isThere] of pinned)
    if (path.startsWith(dir) && isWithin(dir, path) && !isThere()) throw homeGone(dir);
}

/** Makes a private folder with its parents, but never a home that has gone. */
export function makeFolder(path: string): void {
  checkPinned(path);
  mkdirSync(path, { recursive: true, mode: 0o700 });
}

export const homeGone = (dir: string): MnemoError =>
  new MnemoError(`The home folder ${dir} was moved, deleted or replaced while mnemo was using it.`, {
    code: "home_gone",
    hint: "Start mnemo again. If you moved the folder, first set MNEMO_HOME to its new place.",
  });
