import type { Environment } from "@mnemo/home";
import type { Gate } from "../runs/types.js";

/** A prompt step, with its values put in and secrets taken out. */
export interface Question {
  runId: string;
  key: string;
  prompt: string;
  agent?: string | undefined;
  /** Where the run was started. */
  cwd: string;
}

/** A bash step. Values are in `env` or `input`, and never in `script`. */
export interface Command {
  script: string;
  env: Environment;
  /** For its standard input. */
  input?: string | undefined;
  cwd: string;
}

export interface CommandResult {
  /** Standard output and standard error, as they were written. */
  output: string;
  /** Set unless it ended with 0, as in "exited with code 2". */
  failure?: string | undefined;
}

/** `key` names one execution of a step, as in `review[3]/lint`. */
export type RunEvent = { runId: string } & (
  | { type: "run.start"; recipe: string; resumed: boolean }
  | { type: "stage.start"; stage: string }
  | { type: "step.start"; key: string }
  | { type: "step.skip"; key: string }
  | { type: "step.retry"; key: string; attempt: number; delayMs: number; error: string }
  | {
      type: "step.end";
      key: string;
      durationMs: number;
      costUsd?: number | undefined;
      error?: string | undefined;
    }
  | { type: "loop.limit"; key: string; rounds: number }
  | { type: "gate"; gate: Gate }
);

/** What a run needs from the program that runs it. */
export interface RunHost {
  /** Rejects if there is no answer, and soon after `signal` aborts. */
  ask(question: Question, signal: AbortSignal): Promise<{ text: string; costUsd?: number | undefined }>;
  /** Asked on resuming, for each step that was cut off. With `"skip"` its output is empty. After a no, nothing runs. */
  confirmRepeat?(step: { runId: string; key: string }): boolean | "skip" | Promise<boolean | "skip">;
  /** Steps that are replayed from their checkpoints make no events. */
  onProgress?(event: RunEvent): void;
  /** In place of bash on this machine. It ends the command when `signal` aborts. */
  runCommand?(command: Command, signal: AbortSignal): Promise<CommandResult>;
  /** Stops the run and its processes, and leaves it `interrupted`. */
  signal?: AbortSignal | undefined;
}
