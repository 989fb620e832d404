import { MnemoError } from "@mnemo/home";
import type { Value } from "../recipe.js";

/** Unwinds the whole run. No retry or `on_error` applies to it. */
export class RunHalted extends Error {
  readonly outcome: "waiting" | "denied" | "interrupted" | "failed";

  constructor(outcome: RunHalted["outcome"], message = "") {
    super(message);
    this.outcome = outcome;
  }
}

/** A step that failed, with what `on_error: continue` makes its output. */
export class StepFailure extends Error {
  readonly output: Value;

  constructor(message: string, output: Value = "") {
    super(message);
    this.output = output;
  }
}

export function explain(error: unknown): string {
  if (error instanceof MnemoError) return `${error.message} ${error.hint}`;
  return error instanceof Error ? error.message : String(error);
}

export const failureOf = (key: string, error: unknown): StepFailure =>
  error instanceof StepFailure ? error : new StepFailure(`Step ${key} failed. ${explain(error)}`);
