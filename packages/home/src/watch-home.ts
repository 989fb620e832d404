import { closeSync, openSync, statSync } from "node:fs";
import { errorCode } from "./error.js";
import { folderIdentity, homeGone, pinHomeStrictly } from "./files/folders.js";
import { thisProcess } from "./files/liveness.js";
import type { Home } from "./home.js";

const CHECK_MS = 500;

export interface HomeWatch {
  /** Aborts, with the error `home_gone`, once the folder is found moved, deleted or replaced. */
  readonly lost: AbortSignal;
  /** Looks at the folder at once, and throws that error if it has gone. */
  check(): void;
  /** Ends the watch. Returns whether the folder was still there. */
  close(): boolean;
}

/**
 * Keeps a daemon to the very folder that it started in: once that has gone, nothing is written to its path.
 * `lock` names a lock that the daemon holds there, whose loss shows that the contents were deleted or replaced.
 */
export function watchHome(home: Home, lock?: string): HomeWatch {
  // While the folder is open, the system cannot give its identity to a new one.
  const held = openSync(home.dir, "r");
  const identity = folderIdentity(home.dir);
  const losing = new AbortController();
  const isThere = (): boolean => {
    if (!losing.signal.aborted && hasGone()) losing.abort(homeGone(home.dir));
    return !losing.signal.aborted;
  };
  const hasGone = (): boolean => {
    try {
      if (lock) statSync(home.path(lock, thisProcess()));
      return folderIdentity(home.dir) !== identity;
    } catch (error) {
      // A folder that cannot be read for the moment has not gone, and each write reports its own failure.
      return errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR";
    }
  };
  const unpin = pinHomeStrictly(home.dir, isThere);
  const timer = setInterval(isThere, CHECK_MS).unref();
  let closed = false;
  return {
    lost: losing.signal,
    check() {
      if (!isThere()) throw losing.signal.reason;
    },
    close() {
      if (closed) return false;
      closed = true;
      clearInterval(timer);
      const wasThere = !losing.signal.aborted && !hasGone();
      unpin();
      closeSync(held);
      return wasThere;
    },
  };
}
