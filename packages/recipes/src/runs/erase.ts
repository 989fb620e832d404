import { readFileSync, rmSync } from "node:fs";
import { fileError, type Home, readJsonLines, syncFolder } from "@mnemo/home";
import { recordSchema } from "./records.js";
import { journalOf, lockRun, runIds } from "./store.js";

const linesOf = (path: string): string[] => readFileSync(path, "utf8").split("\n");

/** The runs that have a line for which `holds` is true. A damaged one may have no name. */
export const runsHolding = (home: Home, holds: (line: string) => boolean): { id: string; name?: string }[] =>
  runIds(home)
    .filter((id) => linesOf(journalOf(home, id)).some(holds))
    .map((id) => ({
      id,
      name: readJsonLines(journalOf(home, id), recordSchema).find((record) => record.kind === "start")?.name,
    }));

/**
 * Removes each run that has a line for which `holds` is true. It goes whole, since later steps derive from earlier
 * ones. A run that is going on stays, and is reported by an error once the others have gone.
 */
export function eraseRuns(home: Home, holds: (line: string, run: string) => boolean): void {
  const failures: unknown[] = [];
  for (const id of runIds(home)) {
    const path = journalOf(home, id);
    try {
      if (!linesOf(path).some((line) => holds(line, id))) continue;
      const lock = lockRun(home, id);
      try {
        rmSync(path);
        syncFolder(home.path("recipes", "runs"));
      } finally {
        lock.release();
      }
    } catch (cause) {
      failures.push(fileError("erase", path, cause));
    }
  }
  if (failures.length > 0) throw failures[0];
}
