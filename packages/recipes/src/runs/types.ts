/** `ready` has passed its gate and needs `resume`, which also takes up `failed` and `interrupted` runs. */
export type RunStatus = "running" | "waiting" | "ready" | "interrupted" | "failed" | "denied" | "done";

/** A question that a run has stopped at. */
export interface Gate {
  runId: string;
  recipe: string;
  stage: string;
  when: "before" | "after";
  prompt: string;
  asked: string;
  /** From then on, `default` is the answer. */
  expires?: string | undefined;
  default: "approve" | "deny";
}

export interface Decision {
  runId: string;
  /** If given, the decision is refused unless the run waits at this stage. */
  stage?: string | undefined;
  approved: boolean;
  /** Becomes `{{_approval_message}}`, or the reason for a denial. */
  message?: string | undefined;
}

/** One execution of a step. A loop has one for each round. */
export interface StepSummary {
  /** The step's id, after those of the steps that called it, and with the round: `review[3]/lint`. */
  key: string;
  status: "running" | "cut-off" | "skipped" | "failed" | "done";
  durationMs: number;
  costUsd: number;
  error?: string | undefined;
}

export interface Run {
  id: string;
  /** The recipe's name. */
  recipe: string;
  status: RunStatus;
  started: string;
  /** The time spent running, without that at gates or between a crash and its resumption. */
  durationMs: number;
  costUsd: number;
  steps: StepSummary[];
  /** The last step's, once the run is done. */
  output?: string | undefined;
  /** Why it failed or was denied. */
  error?: string | undefined;
  gate?: Gate | undefined;
}
