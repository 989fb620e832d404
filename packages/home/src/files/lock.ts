import { readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, fileError, MnemoError } from "../error.js";
import { folderIdentity, makeFolder } from "./folders.js";
import { isAlive, thisProcess } from "./liveness.js";

// A lock is a folder with one entry, named for the process that holds it. It is taken by renaming a prepared
// folder into place, which the system allows only while that place is absent or empty. A dead holder's entry is
// removed by its own name, so two processes that both find the lock stale can never evict each other.
// `proper-lockfile` judges a holder by a file's age, so it would take the lock from one that is only stalled.
// The entry in turn holds the identity of the folder that the lock was taken in, so a copy of that folder is not locked.

/** A lock that this process holds. */
export interface Lock {
  release(): void;
}

/** Takes the lock at `path`, or returns `undefined` while a living process holds it. */
export function tryLock(path: string): Lock | undefined {
  const entry = thisProcess();
  const prepared = `${path}.${process.pid}.tmp`;
  let place: string;
  try {
    if (lockHolder(path) !== undefined) return undefined;
    makeFolder(dirname(path));
    place = String(folderIdentity(dirname(path)));
    try {
      makeFolder(join(prepared, entry, place));
      for (const stale of entriesOf(path).filter((name) => !holds(path, name))) {
        rmSync(join(path, stale), { recursive: true, force: true });
      }
      renameSync(prepared, path);
    } finally {
      rmSync(prepared, { recursive: true, force: true });
    }
  } catch (cause) {
    const code = errorCode(cause);
    if (code === "ENOTEMPTY" || code === "EEXIST") return undefined;
    throw fileError("take the lock", path, cause);
  }
  return {
    release() {
      try {
        rmdirSync(join(path, entry, place));
        rmdirSync(join(path, entry));
        rmdirSync(path);
      } catch {
        // Already gone, or already the next holder's.
      }
    },
  };
}

/**
 * Runs `work` under the lock, waiting for it if need be.
 *
 * @example
 * await withLock(`${path}.lock`, () => writeAtomic(path, text));
 */
export async function withLock<T>(path: string, work: () => T | Promise<T>, timeoutMs = 30_000): Promise<T> {
  const deadline = performance.now() + timeoutMs;
  let lock = tryLock(path);
  for (; !lock; lock = tryLock(path)) {
    if (performance.now() > deadline) {
      throw new MnemoError(`Process ${lockHolder(path)} still holds the lock ${path}.`, {
        code: "locked",
        hint: "Let that process finish, or end it, then try again.",
      });
    }
    await sleep(5 + Math.random() * 20);
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}

/** The id of the living process that holds the lock. */
export function lockHolder(path: string): number | undefined {
  const entry = entriesOf(path).find((name) => holds(path, name));
  return entry === undefined ? undefined : Number.parseInt(entry, 10);
}

function holds(path: string, entry: string): boolean {
  const places = entriesOf(join(path, entry));
  return (places.length === 0 || places.includes(String(folderIdentity(dirname(path))))) && isAlive(entry);
}

function entriesOf(path: string): string[] {
  try {
    return readdirSync(path);
  } catch (cause) {
    // A plain file here was left by some other program, and locks nothing.
    if (errorCode(cause) === "ENOTDIR") rmSync(path, { force: true });
    else if (errorCode(cause) !== "ENOENT") throw fileError("read the lock", path, cause);
    return [];
  }
}
