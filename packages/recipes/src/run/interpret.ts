import { evaluate } from "../language/condition.js";
import { resolve, textOf } from "../language/template.js";
import type { Recipe, Step, Value, Values } from "../recipe.js";
import { askAgent, runCommand } from "./actions.js";
import { type Outcome, runOnce } from "./attempts.js";
import { failureOf, RunHalted, StepFailure } from "./endings.js";
import type { StepContext } from "./execution.js";
import { passGate } from "./gate.js";
import { runLoop, type Scope } from "./loops.js";

// A resumed run is interpreted again from its first step. Whatever has an effect takes its outcome from a checkpoint
// if there is one, and all else is pure, so the values come out as they were and need no saving.

/** Returns the output of the last step that ran. `place.key` is what the keys of its steps begin with. */
export async function interpret(recipe: Recipe, context: Values, place: StepContext): Promise<Value> {
  const scope: Scope = Object.assign(
    Object.create(null),
    { _approval_message: "" },
    recipe.defaults,
    context,
  );
  let last: Value = "";
  for (const { name, steps, approval } of recipe.stages) {
    if (approval?.when === "before") scope._approval_message = passGate(name, approval, scope, place);
    if (recipe.stages.length > 1) place.run.report({ type: "stage.start", stage: place.key + name });
    for (const step of steps) {
      const outcome = await runStep(step, scope, { ...place, key: place.key + step.id });
      if (outcome) last = outcome.output;
      if (outcome?.failed && step.onError === "skip_remaining") return last;
    }
    if (approval?.when === "after") scope._approval_message = passGate(name, approval, scope, place);
  }
  return last;
}

/** `undefined` if it was skipped. */
async function runStep(step: Step, scope: Scope, place: StepContext): Promise<Outcome | undefined> {
  const { run, key, signal } = place;
  if (step.output && !(step.output in scope)) scope[step.output] = "";
  try {
    if (step.condition === undefined || evaluate(step.condition, scope))
      return await runRounds(step, scope, place);
    if (step.loop?.collect) scope[step.loop.collect] = [];
    run.report({ type: "step.skip", key });
    return undefined;
  } catch (error) {
    if (error instanceof RunHalted || signal.aborted) throw error;
    const { message } = failureOf(key, error);
    if (step.onError === "fail") throw new StepFailure(message);
    // The fault is in the condition or the loop, not in the action.
    const fault = { key, error: run.secrets.redact(message) };
    if (!run.checkpoints.finished.has(key))
      run.record({ kind: "done", ...fault, output: "", duration_ms: 0 });
    run.report({ type: "step.end", ...fault, durationMs: 0 });
    if (step.loop?.collect) scope[step.loop.collect] = [];
    return { output: "", failed: true };
  }
}

async function runRounds(step: Step, scope: Scope, place: StepContext): Promise<Outcome> {
  const { loop } = step;
  const outcomes = loop
    ? await runLoop(step, loop, scope, place, (values, round) => act(step, values, round))
    : [await act(step, scope, place)];
  const outputs = outcomes.map(({ output }) => output);
  const latest = outputs.at(-1);
  const failed = outcomes.some((outcome) => outcome.failed);
  // A loop that goes one round at a time has set its output already, and `update_context` may have changed it since.
  const isSet = loop && (loop.type === "while" || loop.parallel === 1);
  if (step.output && latest !== undefined && !isSet) scope[step.output] = latest;
  if (loop?.collect) {
    scope[loop.collect] = outputs;
    return { output: outputs, failed };
  }
  if (loop?.type === "foreach") return { output: outputs.map(textOf).join("\n"), failed };
  return { output: latest === undefined ? "" : latest, failed };
}

const act = (step: Step, values: Values, place: StepContext): Promise<Outcome> =>
  runOnce(step, place, async (attempt) => {
    if (step.type === "prompt") return askAgent(step, values, attempt);
    if (step.type === "bash") return runCommand(step, values, attempt);
    const context = resolve(step.context, values) as Values;
    return { output: await interpret(step.recipe, context, { ...attempt, key: `${attempt.key}/` }) };
  });
