import { errorCode, toMnemoError } from "@mnemo/home";
import type { CommandResults, RecipeGate, RecipeRun } from "@mnemo/ipc-protocol";
import { gateLines, runCells, stepCells } from "@mnemo/ipc-protocol/internal/describe";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { gateToJson, Runs, runToJson } from "@mnemo/recipes/internal";
import { columns, print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { announceLapsed } from "./announce.js";

/** What a hearth on another machine holds. The runs of this home need none, so its absence is only a warning. */
export async function askElsewhere(
  target: HearthTarget,
  query: { limit?: number },
): Promise<CommandResults["recipes"] | undefined> {
  if (target.local) return undefined;
  return target.command({ name: "recipes", ...query }).catch((error) => {
    tell(`The hearth's own runs and agents are left out. ${toMnemoError(error).message}`);
    return undefined;
  });
}

export async function allGates(target: HearthTarget): Promise<RecipeGate[]> {
  const theirs = (await askElsewhere(target, { limit: 1 }))?.gates ?? [];
  return [...new Runs(target.home).gates().map(gateToJson), ...theirs];
}

export async function allRuns(target: HearthTarget, limit: number): Promise<RecipeRun[]> {
  const theirs = (await askElsewhere(target, { limit }))?.runs ?? [];
  return [...new Runs(target.home).list().map((run) => runToJson(run)), ...theirs]
    .sort((a, b) => b.started.localeCompare(a.started))
    .slice(0, limit);
}

/** Whether the run is one for the hearth on another machine to find. */
export function isElsewhere({ home, local }: HearthTarget, id: string): boolean {
  if (local) return false;
  try {
    new Runs(home).read(id);
    return false;
  } catch (error) {
    if (errorCode(error) === "unknown_run") return true;
    throw error;
  }
}

export async function approvals({ json }: { json?: boolean }): Promise<void> {
  const target = await findTarget();
  await announceLapsed(target);
  const gates = await allGates(target);
  if (json) printJson(gates);
  else if (gates.length === 0) tell("No gate is waiting.");
  else print(gates.map((gate) => gateLines(gate, "mnemo recipe").join("\n")).join("\n\n"));
}

export async function list(
  id: string | undefined,
  options: { json?: boolean; limit: number },
): Promise<void> {
  const target = await findTarget();
  await announceLapsed(target);
  const runs = id === undefined ? await allRuns(target, options.limit) : await oneRun(target, id);
  if (options.json) return printJson(runs);
  if (runs.length === 0) return tell("No recipe has been run yet.");
  print(
    columns([["run", "recipe", "status", "started", "steps", "time", "cost"], ...runs.map(runCells)]).join(
      "\n",
    ),
  );
  for (const run of id === undefined ? [] : runs) {
    const ending = run.gate ? gateLines(run.gate, "mnemo recipe").join("\n") : (run.error ?? run.output);
    const steps = columns([["step", "status", "time", "cost"], ...run.steps.map(stepCells)]);
    print(`\n${steps.join("\n")}${ending ? `\n\n${ending}` : ""}`);
  }
}

async function oneRun(target: HearthTarget, run: string): Promise<RecipeRun[]> {
  if (!isElsewhere(target, run)) return [runToJson(new Runs(target.home).read(run), { whole: true })];
  return (await target.command({ name: "recipes", run })).runs;
}
