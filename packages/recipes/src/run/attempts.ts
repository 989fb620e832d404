import { setTimeout as sleep } from "node:timers/promises";
import { parseModelJson } from "../language/model-json.js";
import { textOf } from "../language/template.js";
import type { Retry, Step, Value } from "../recipe.js";
import type { Result } from "./actions.js";
import { failureOf, RunHalted, StepFailure } from "./endings.js";
import type { StepContext } from "./execution.js";

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const QUOTED_CHARACTERS = 2000;

/** A step's output. It has `failed` only if its `on_error` lets the run go on. */
export interface Outcome {
  output: Value;
  failed: boolean;
}

type Action = (place: StepContext) => Promise<Result>;
type Attempt = { output: Value; error?: string; duration_ms: number; costUsd?: number | undefined };

/** Does a step's action, with its retries, unless a checkpoint already has the outcome. */
export async function runOnce(step: Step, place: StepContext, action: Action): Promise<Outcome> {
  const { run, key, signal } = place;
  const kept = run.checkpoints.finished.get(key);
  if (kept) return { output: run.secrets.unseal(kept.output as Value), failed: kept.error !== undefined };

  for (let number = 1; ; number++) {
    const work = (): Promise<Attempt> => attempt(step, place, action);
    const { output, ...spent } = await (step.type === "recipe" ? work() : run.inSlot(work));
    const { error, duration_ms: durationMs, costUsd } = spent;
    const last = number >= step.retry.attempts || signal.aborted;
    if (error === undefined || (last && step.onError !== "fail" && !signal.aborted)) {
      run.record({ kind: "done", key, ...spent, output: run.secrets.seal(output) });
      run.report({ type: "step.end", key, durationMs, costUsd, error });
      return { output, failed: error !== undefined };
    }
    run.record({ kind: "fail", key, ...spent, error });
    if (last) {
      run.report({ type: "step.end", key, durationMs, costUsd, error });
      throw new StepFailure(error);
    }
    const delayMs = delayAfter(number, step.retry);
    run.report({ type: "step.retry", key, attempt: number + 1, delayMs, error });
    await sleep(delayMs, undefined, { signal });
  }
}

function delayAfter(failures: number, { delaySeconds, maxDelaySeconds, backoff }: Retry): number {
  const factor = backoff === "linear" ? failures : 2 ** Math.min(failures - 1, 64);
  return Math.min(1000 * delaySeconds * factor, 1000 * maxDelaySeconds, LONGEST_TIMER_MS);
}

async function attempt(step: Step, place: StepContext, action: Action): Promise<Attempt> {
  const { run, key } = place;
  place.signal.throwIfAborted();
  // A called recipe has no effects but those of its steps, so it is never the thing that was cut off.
  if (step.type !== "recipe") run.record({ kind: "begin", key });
  run.report({ type: "step.start", key });
  const began = performance.now();
  let costUsd: number | undefined;
  const spent = () => ({ duration_ms: Math.round(performance.now() - began), costUsd });
  try {
    const result = await withTimeout(step.timeoutSeconds, place, action);
    costUsd = result.costUsd;
    if (result.failure !== undefined) throw describeFailure(step, place, result);
    return { output: parsed(step, result.output), ...spent() };
  } catch (error) {
    if (error instanceof RunHalted) throw error;
    if (run.host.signal?.aborted) throw new RunHalted("interrupted");
    const { message, output } = failureOf(key, error);
    return { output, error: run.secrets.redact(message), ...spent() };
  }
}

const parsed = (step: Step, output: Value): Value =>
  step.parseJson && typeof output === "string" ? parseModelJson(output) : output;

function describeFailure(step: Step, { run, key }: StepContext, { output, failure }: Result): StepFailure {
  const said = run.secrets.redact(textOf(output)).slice(-QUOTED_CHARACTERS);
  const message = `Step ${key} ${failure}.${said && `\n${said}`}`;
  try {
    // A linter exits with 1 and still reports in JSON.
    return new StepFailure(message, parsed(step, output));
  } catch {
    return new StepFailure(message);
  }
}

/** Each attempt has a signal of its own, so that nothing which listens to it outlasts the attempt. */
async function withTimeout(seconds: number | undefined, place: StepContext, action: Action): Promise<Result> {
  const own = new AbortController();
  const stop = (): void => own.abort();
  const timer =
    seconds === undefined ? undefined : setTimeout(stop, Math.min(seconds * 1000, LONGEST_TIMER_MS));
  const isLate = (): boolean => own.signal.aborted && !place.signal.aborted;
  const failure = `was stopped at its timeout of ${seconds} s`;
  place.signal.addEventListener("abort", stop);
  try {
    place.signal.throwIfAborted();
    const result = await action({ ...place, signal: own.signal });
    return isLate() ? { ...result, failure } : result;
  } catch (error) {
    if (error instanceof RunHalted || !isLate()) throw error;
    return { output: "", failure };
  } finally {
    clearTimeout(timer);
    place.signal.removeEventListener("abort", stop);
  }
}
