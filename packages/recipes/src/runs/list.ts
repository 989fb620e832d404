import type { Home } from "@mnemo/home";
import { findCheckpoints, isLive, readCheckpoints, resolveRunId, runIds } from "./store.js";
import type { Run } from "./types.js";

export function listRuns(home: Home, now = new Date()): Run[] {
  return runIds(home)
    .flatMap((id) => {
      // Asked first, so that a run which ends meanwhile does not look interrupted.
      const live = isLive(home, id);
      return findCheckpoints(home, id)?.summarize(now, live) ?? [];
    })
    .sort((a, b) => b.started.localeCompare(a.started));
}

export function readRun(home: Home, runId: string, now = new Date()): Run {
  const id = resolveRunId(home, runId);
  const live = isLive(home, id);
  return readCheckpoints(home, id).summarize(now, live);
}
