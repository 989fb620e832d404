import { rmSync } from "node:fs";
import * as z from "zod";
import { MnemoError } from "./error.js";
import { folderIdentity } from "./files/folders.js";
import { appendJsonLine, readJsonLines } from "./files/jsonl.js";
import { lockHolder, tryLock } from "./files/lock.js";
import { checkFormat } from "./format.js";
import type { Home } from "./home.js";
import { watchHome } from "./watch-home.js";

const LOCK = "hearth.lock";
const ADDRESS = "hearth.json";

const addressSchema = z.object({
  pid: z.int(),
  host: z.string(),
  port: z.int(),
  /** The path by which the hearth knows its home. */
  home: z.string().optional(),
  build: z.string().optional(),
});

/** The right to be this home's hearth, and so the one writer of its log. */
export interface HearthClaim {
  /** Tells local frontends where to connect, and which build of the program answers there. */
  publish(address: { host: string; port: number; build?: string }): void;
  /** Aborts, with the error `home_gone`, once the folder is found moved, deleted or replaced. */
  readonly lost: AbortSignal;
  /** Looks at the folder at once, and throws that error if it has gone. */
  check(): void;
  release(): void;
}

/** Takes the lock that makes this process the home's hearth. It throws if another has it. */
export function claimHearth(home: Home): HearthClaim {
  checkFormat(home);
  const lock = tryLock(home.path(LOCK));
  if (!lock) {
    throw new MnemoError(
      `A hearth is already running on ${home.dir} (process ${runningHearth(home)?.pid}).`,
      {
        code: "hearth_running",
        hint: "Talk to it with `mnemo`, or end it with `mnemo hearth stop`.",
      },
    );
  }
  const withdraw = (): void => rmSync(home.path(ADDRESS), { force: true });
  withdraw();
  const watch = watchHome(home, LOCK);
  return {
    lost: watch.lost,
    check: watch.check,
    publish(address) {
      appendJsonLine(home.path(ADDRESS), { pid: process.pid, home: home.dir, ...address }, { sync: false });
    },
    release() {
      // The address in a folder that took this one's place is another hearth's.
      if (watch.close()) withdraw();
      lock.release();
    },
  };
}

/** The living hearth of this home, with its address once it listens. */
export function runningHearth(
  home: Home,
): { pid: number; host?: string; port?: number; build?: string } | undefined {
  const pid = lockHolder(home.path(LOCK));
  if (pid === undefined) return undefined;
  const found = readJsonLines(home.path(ADDRESS), addressSchema).find((address) => address.pid === pid);
  if (!found) return { pid };
  const { home: known = home.dir, ...address } = found;
  // A hearth whose home was moved here is about to stop, and takes no more turns.
  return known === home.dir || folderIdentity(known) === folderIdentity(home.dir) ? address : { pid };
}
