import { rmSync } from "node:fs";
import { dirname } from "node:path";
import {
  appendJsonLine,
  fileError,
  type Home,
  MnemoError,
  readJsonLines,
  syncFolder,
  tryLock,
} from "@mnemo/home/internal";
import type { Recipe } from "./recipe.js";
import type { RunHost } from "./run/host.js";
import { type RunOptions, resumeRun, startRun } from "./run/run.js";
import type { RunCheckpoints } from "./runs/checkpoints.js";
import { type RunRecord, recordSchema } from "./runs/records.js";
import { RunSecrets } from "./runs/secrets.js";
import {
  findCheckpoints,
  isLive,
  journalOf,
  linesOf,
  lockOf,
  lockRun,
  readCheckpoints,
  resolveRunId,
  runIds,
} from "./runs/store.js";
import type { Decision, Gate, Run } from "./runs/types.js";

/** A home's runs. All of their state is in files, so any number of processes may share them. */
export class Runs {
  readonly #home: Home;
  readonly #now: () => Date;

  constructor(home: Home, now = () => new Date()) {
    this.#home = home;
    this.#now = now;
  }

  /** Runs a recipe until it ends, fails, is stopped or comes to a gate. The result's `status` says which. */
  start(recipe: Recipe, options: RunOptions): Promise<Run> {
    return startRun(this.#home, recipe, options, this.#now);
  }

  /** Goes on with the recipe as it was at the start. A run that is done, denied or still waiting is only returned. */
  resume(id: string, host: RunHost): Promise<Run> {
    return resumeRun(this.#home, id, host, this.#now);
  }

  /** The newest first. */
  list(): Run[] {
    const [home, now] = [this.#home, this.#now()];
    return runIds(home)
      .flatMap((id) => {
        // Asked first, so that a run which ends meanwhile does not look interrupted.
        const live = isLive(home, id);
        return findCheckpoints(home, id)?.summarize(now, live) ?? [];
      })
      .sort((a, b) => b.started.localeCompare(a.started));
  }

  /** One run, by its id or the start of it. */
  read(id: string): Run {
    const whole = resolveRunId(this.#home, id);
    const live = isLive(this.#home, whole);
    return readCheckpoints(this.#home, whole).summarize(this.#now(), live);
  }

  /** The gates that can still be decided, the oldest first. */
  gates(): Gate[] {
    const [home, now] = [this.#home, this.#now()];
    return runIds(home)
      .flatMap((id) => findCheckpoints(home, id) ?? [])
      .flatMap((run) => run.openGates(now).map((gate) => run.describeGate(gate)))
      .sort((a, b) => a.asked.localeCompare(b.asked));
  }

  /** Records the answer and runs nothing: an approved run is `ready` for `resume`. */
  decide(decision: Decision): Run {
    const [home, now] = [this.#home, this.#now()];
    const { stage, approved, message: given = "" } = decision;
    const id = resolveRunId(home, decision.runId);
    const lock = lockRun(home, id);
    try {
      const checkpoints = readCheckpoints(home, id);
      const gate = checkpoints.openGates(now).find((open) => stage === undefined || open.stage === stage);
      if (!gate) throw nothingToDecide(checkpoints, stage, now);
      const secrets = new RunSecrets(home, id);
      const message = approved ? secrets.seal(given) : secrets.redact(given);
      const record: RunRecord = { kind: "decision", ts: now.toISOString(), key: gate.key, approved, message };
      appendJsonLine(journalOf(home, id), record);
      checkpoints.add(record);
      return checkpoints.summarize(now);
    } finally {
      lock.release();
    }
  }

  /**
   * Calls `tell` once for each run that a gate's time-out has denied, as no process was running it to report that.
   * The run is marked once `tell` has resolved, so that a note which was forgotten since does not come back.
   */
  async tellLapsed(tell: (run: Run) => Promise<void>): Promise<void> {
    const [home, now] = [this.#home, this.#now()];
    for (const id of runIds(home)) {
      const lock = findCheckpoints(home, id)?.hasUnreportedTimeout(now) && tryLock(lockOf(home, id));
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

  /** The runs that have a line for which `holds` is true. A damaged one may have no name. */
  holding(holds: (line: string) => boolean): { id: string; name?: string }[] {
    const home = this.#home;
    const nameOf = (id: string): string | undefined =>
      readJsonLines(journalOf(home, id), recordSchema).find((record) => record.kind === "start")?.name;
    return runIds(home)
      .filter((id) => linesOf(home, id).some(holds))
      .map((id) => ({ id, name: nameOf(id) }));
  }

  /**
   * Removes each run that has a line for which `holds` is true. It goes whole, since later steps derive from earlier
   * ones. A run that is going on stays, and is reported by an error once the others have gone.
   */
  erase(holds: (line: string, run: string) => boolean): void {
    const home = this.#home;
    const failures: unknown[] = [];
    for (const id of runIds(home)) {
      const path = journalOf(home, id);
      try {
        if (!linesOf(home, id).some((line) => holds(line, id))) continue;
        const lock = lockRun(home, id);
        try {
          rmSync(path);
          syncFolder(dirname(path));
        } finally {
          lock.release();
        }
      } catch (cause) {
        failures.push(fileError("erase", path, cause));
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}

function nothingToDecide(checkpoints: RunCheckpoints, stage: string | undefined, now: Date): MnemoError {
  const { id, status, gate: open } = checkpoints.summarize(now);
  const goOn = `\`mnemo recipe resume ${id}\` goes on with it.`;
  const last = [...checkpoints.gates.values()].at(-1);
  if (!open && last && status !== "done" && checkpoints.verdict(last, now)?.timedOut)
    return new MnemoError(
      `The gate of stage "${last.stage}" timed out at ${last.expires}, and its default is to ${last.default}.`,
      { code: "gate_expired", hint: last.default === "approve" ? goOn : "Start a new run." },
    );
  return new MnemoError(
    open
      ? `Run ${id} waits at stage "${open.stage}", not "${stage}".`
      : `Run ${id} waits at no gate: it is ${status}.`,
    { code: "no_gate", hint: status === "ready" ? goOn : "`mnemo recipe approvals` lists what is waiting." },
  );
}
