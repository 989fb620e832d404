import type { Home } from "@mnemo/home";
import type { Recipe } from "./recipe.js";
import type { RunHost } from "./run/host.js";
import { type RunOptions, resumeRun, startRun } from "./run/run.js";
import { eraseRuns, runsHolding } from "./runs/erase.js";
import { type Decision, decideGate, pendingGates } from "./runs/gates.js";
import { reportTimedOutRuns } from "./runs/lapsed.js";
import { listRuns, readRun } from "./runs/list.js";
import type { Gate, Run } from "./runs/types.js";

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
    return startRun(this.#home, recipe, { now: this.#now, ...options });
  }

  /** Goes on with the recipe as it was at the start. A run that is done, denied or still waiting is only returned. */
  resume(id: string, host: RunHost): Promise<Run> {
    return resumeRun(this.#home, id, { now: this.#now, ...host });
  }

  /** The newest first. */
  list(): Run[] {
    return listRuns(this.#home, this.#now());
  }

  /** One run, by its id or the start of it. */
  read(id: string): Run {
    return readRun(this.#home, id, this.#now());
  }

  /** The gates that can still be decided, the oldest first. */
  gates(): Gate[] {
    return pendingGates(this.#home, this.#now());
  }

  /** Records the answer and runs nothing: an approved run is `ready` for `resume`. */
  decide(decision: Decision): Run {
    return decideGate(this.#home, decision, this.#now());
  }

  /** Calls `tell` once for each run that a gate's time-out has denied. No process was running it to report that. */
  tellLapsed(tell: (run: Run) => Promise<void>): Promise<void> {
    return reportTimedOutRuns(this.#home, tell, this.#now());
  }

  /** The runs that have a line for which `holds` is true. */
  holding(holds: (line: string) => boolean): { id: string; name?: string }[] {
    return runsHolding(this.#home, holds);
  }

  /** Removes each run that has a line for which `holds` is true. It throws for one that is going on. */
  erase(holds: (line: string, run: string) => boolean): void {
    eraseRuns(this.#home, holds);
  }
}
