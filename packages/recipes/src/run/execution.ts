import { closeSync, fdatasyncSync, openSync } from "node:fs";
import { appendJsonLine, type Home, loadSettings } from "@mnemo/home";
import pLimit, { type LimitFunction } from "p-limit";
import { withDefaults } from "../load/limits.js";
import type { RunCheckpoints } from "../runs/checkpoints.js";
import type { RunRecord } from "../runs/records.js";
import type { RunSecrets } from "../runs/secrets.js";
import { journalOf } from "../runs/store.js";
import { Bash } from "./bash.js";
import { explain, RunHalted } from "./endings.js";
import type { RunEvent, RunHost } from "./host.js";

type Without<Union, Key extends string> = Union extends unknown ? Omit<Union, Key> : never;
type ProgressEvent = Without<RunEvent, "runId">;

/** Where in a run the interpreter is. */
export interface StepContext {
  run: Execution;
  key: string;
  /** Aborts when the run is stopped, or a step that called this one runs out of time. */
  signal: AbortSignal;
}

/** What the steps of a run share, for as long as one process holds its lock. */
export class Execution {
  readonly bash: Bash;
  /** Runs a step once fewer than `recipe_parallel` are running, counted over all loops of the run. */
  readonly inSlot: LimitFunction;
  readonly #journal: string;
  #lateSync: NodeJS.Immediate | undefined;
  #replaying: boolean;
  #stage: ProgressEvent | undefined;

  constructor(
    home: Home,
    readonly host: RunHost,
    readonly now: () => Date,
    readonly checkpoints: RunCheckpoints,
    readonly secrets: RunSecrets,
  ) {
    this.#replaying = checkpoints.finished.size > 0;
    this.#journal = journalOf(home, checkpoints.id);
    const limits = withDefaults(loadSettings(home).limits);
    this.inSlot = pLimit(limits.recipe_parallel);
    this.bash = new Bash(limits.recipe_output_bytes);
  }

  /** The record is on the disk on return. A step's `done` gets there before the event loop turns. */
  append(fields: Without<RunRecord, "ts">): void {
    const record = { ...fields, ts: this.now().toISOString() };
    // The next step's `begin` usually follows at once, and one sync then serves both.
    const sync = record.kind !== "done";
    appendJsonLine(this.#journal, record, { sync });
    this.checkpoints.add(record);
    clearImmediate(this.#lateSync);
    if (!sync) this.#lateSync = setImmediate(syncIfPossible, this.#journal);
  }

  /** `append`, from within a step: a run that cannot keep checkpoints does not go on, whatever `on_error` says. */
  record(fields: Without<RunRecord, "ts">): void {
    try {
      this.append(fields);
    } catch (error) {
      throw new RunHalted("failed", explain(error));
    }
  }

  /** Reports progress. While a resumed run replays its checkpoints, it reports only the stage that it goes on in. */
  report(event: ProgressEvent): void {
    if (!this.#replaying || event.type === "run.start" || event.type === "gate") this.#tell(event);
    else if (event.type === "stage.start") this.#stage = event;
    else if (event.type === "step.start") {
      this.#replaying = false;
      if (this.#stage) this.#tell(this.#stage);
      this.#tell(event);
    }
  }

  #tell(event: ProgressEvent): void {
    try {
      this.host.onProgress?.({ ...event, runId: this.checkpoints.id });
    } catch {
      // A display that has gone away is no reason to fail a step.
    }
  }
}

function syncIfPossible(path: string): void {
  try {
    const fd = openSync(path, "r+");
    try {
      fdatasyncSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch {
    // Another record always follows, and its own sync reports a disk that is failing.
  }
}
