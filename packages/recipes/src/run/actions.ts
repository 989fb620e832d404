import { resolve } from "node:path";
import { expandTilde } from "@mnemo/home/internal";
import { bindShell } from "../language/shell.js";
import { render } from "../language/template.js";
import type { BashStep, PromptStep, Value, Values } from "../recipe.js";
import type { StepContext } from "./execution.js";

/** What one attempt at a step gave. `failure` completes "Step NAME …". */
export interface Result {
  output: Value;
  failure?: string | undefined;
  costUsd?: number | undefined;
}

export async function askAgent(
  step: PromptStep,
  values: Values,
  { run, key, signal }: StepContext,
): Promise<Result> {
  const { id: runId, start } = run.checkpoints;
  const prompt = run.secrets.redact(render(step.prompt, values));
  const { text, costUsd } = await run.host.ask(
    { runId, key, prompt, agent: step.agent, cwd: start.cwd },
    signal,
  );
  return { output: text, costUsd };
}

export async function runCommand(
  step: BashStep,
  values: Values,
  { run, signal }: StepContext,
): Promise<Result> {
  const { environment } = run.secrets;
  const { script, env, input } = bindShell(step.command, values);
  const folder = expandTilde(render(step.cwd ?? ".", values), environment);
  const command = {
    script,
    input,
    env: { ...environment, ...env },
    cwd: resolve(run.checkpoints.start.cwd, folder),
  };
  const { output, failure } = await (run.host.runCommand?.(command, signal) ?? run.bash.run(command, signal));
  return { output: withoutLastNewlines(output), failure };
}

/** As `$(…)` does, so that the output of `echo yes` equals `'yes'`. */
function withoutLastNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end -= text[end - 2] === "\r" ? 2 : 1;
  return text.slice(0, end);
}
