import { appendJsonLine, errorCode, type Home, type Lock } from "@mnemo/home";
import { findCheckpoints, journalOf, lockRun, runIds } from "./store.js";
import type { Run } from "./types.js";

/**
 * A run that a gate's time-out denies ends with no process there to say so. This hands each such run to `tell`, and
 * marks it once `tell` has resolved, so that a note which was forgotten since does not come back.
 */
export async function reportTimedOutRuns(
  home: Home,
  tell: (run: Run) => Promise<void>,
  now = new Date(),
): Promise<void> {
  for (const id of runIds(home)) {
    const lock = findCheckpoints(home, id)?.hasUnreportedTimeout(now) ? lockIfFree(home, id) : undefined;
    if (!lock) continue;
    try {
      const checkpoints = findCheckpoints(home, id);
      if (!checkpoints?.hasUnreportedTimeout(now)) continue;
      await tell(checkpoints.summarize(now));
      appendJsonLine(journalOf(home, id), { kind: "told", ts: now.toISOString() });
    } finally {
      lock.release();
    }
  }
}

function lockIfFree(home: Home, id: string): Lock | undefined {
  try {
    return lockRun(home, id);
  } catch (error) {
    if (errorCode(error) === "run_busy") return undefined;
    throw error;
  }
}
