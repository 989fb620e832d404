import { setMaxListeners } from "node:events";
import { evaluate } from "../language/condition.js";
import { itemsOf, resolve } from "../language/template.js";
import type { ForeachLoop, Step, Value, Values, WhileLoop } from "../recipe.js";
import type { Outcome } from "./attempts.js";
import { RunHalted, StepFailure } from "./endings.js";
import type { StepContext } from "./execution.js";

export type Scope = Record<string, Value>;
type Round = (values: Values, place: StepContext) => Promise<Outcome>;

/** Runs a step's rounds, changing `scope` as they go, and returns their outcomes in input order. */
export async function runLoop(
  step: Step,
  loop: ForeachLoop | WhileLoop,
  scope: Scope,
  place: StepContext,
  round: Round,
): Promise<Outcome[]> {
  const { run, key } = place;
  const outcomes: Outcome[] = [];

  /** Resolves with whether the loop goes on. */
  async function runRound(index: number, item: Values = {}): Promise<boolean> {
    const outcome = await round({ ...scope, ...item }, { ...place, key: `${key}[${index + 1}]` });
    outcomes[index] = outcome;
    if (outcome.failed && step.onError === "skip_remaining") return false;
    if (loop.type === "foreach" && loop.parallel > 1) return true;
    if (step.output) scope[step.output] = outcome.output;
    Object.assign(scope, resolve(loop.updateContext, { ...scope, ...item }));
    return !(loop.breakWhen && evaluate(loop.breakWhen, { ...scope, ...item }));
  }

  if (loop.type === "while") {
    for (let index = 0; evaluate(loop.condition, scope); index++) {
      if (index === loop.maxIterations) run.report({ type: "loop.limit", key, rounds: index });
      if (index === loop.maxIterations || !(await runRound(index))) break;
    }
    return outcomes;
  }

  const items = itemsOf(loop.items, scope);
  if (items.length > loop.maxIterations)
    throw new StepFailure(
      `Step ${key} has ${items.length} items, and the limit is ${loop.maxIterations}. Give it fewer, or raise max_iterations or limits.recipe_iterations.`,
    );
  setMaxListeners(0, place.signal);
  await inParallel(items, loop.parallel, (item, index) => runRound(index, { [loop.as]: item }));
  return outcomes;
}

/** After a failure no item starts, and those under way finish, so that none is left half done. */
async function inParallel(
  items: Value[],
  width: number,
  work: (item: Value, index: number) => Promise<boolean>,
): Promise<void> {
  const errors: unknown[] = [];
  const queue = items.entries();
  let open = true;
  async function worker(): Promise<void> {
    for (const [index, item] of queue) {
      if (!open) return;
      try {
        if (!(await work(item, index))) open = false;
      } catch (error) {
        errors.push(error);
        open = false;
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, worker));
  if (errors.length > 0) throw errors.find((error) => error instanceof RunHalted) ?? errors[0];
}
