import { existsSync, mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { errorCode, fileError, MnemoError } from "../error.js";
import { isWithin } from "./within.js";

/** For each home folder that this process uses, a test of whether it is still there. */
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
 * Makes this process's writes under `dir` fail while that folder is missing. Otherwise a write after the home was
 * moved would create it again, and split the user's data between two folders.
 */
export function pinHome(dir: string): void {
  if (!pinned.has(dir)) pinned.set(dir, () => folderIdentity(dir) !== undefined);
}

/** Like `pinHome`, but writes also fail if another folder takes the home's place. Returns a function that undoes this. */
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

/** The names in a folder, sorted. A missing folder has none. */
export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return [];
    throw fileError("list", folder, cause);
  }
}

/** Where a path leads, or the path itself if nothing is there. */
export const followLinks = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export const homeGone = (dir: string): MnemoError =>
  new MnemoError(`The home folder ${dir} was moved, deleted or replaced while mnemo was using it.`, {
    code: "home_gone",
    hint: "Start mnemo again. If you moved the folder, first set MNEMO_HOME to its new place.",
  });
