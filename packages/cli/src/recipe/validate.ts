import { type Home, MnemoError } from "@mnemo/home";
import type { HearthTarget } from "@mnemo/ops/hearth";
import {
  describePlan,
  formatProblem,
  loadRecipe,
  locateRecipe,
  type Problem,
  type Recipe,
  type Values,
} from "@mnemo/recipes/internal";
import { counted, print, printJson, spelledOut, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { askElsewhere } from "./list.js";

interface Options {
  context?: Values;
  json?: boolean;
}

async function ownAgents(home: Home): Promise<string[]> {
  const { loadAgents } = await import("@mnemo/tools");
  const { agents, problems } = await loadAgents(home);
  for (const { message, hint } of problems) tell(`${message} ${hint}`);
  return agents.map(({ name }) => name);
}

/** Agents are looked up only for a recipe that does not load without them, as most need none. */
async function load(
  target: HearthTarget,
  file: string,
  context?: Values,
): Promise<{ recipe?: Recipe; problems: Problem[] }> {
  const { home, settings } = target;
  const path = locateRecipe(home, file, process.cwd());
  const plain = loadRecipe(path, { agents: [], limits: settings.limits, context });
  if (plain.recipe) return plain;
  const agents = (await askElsewhere(target, { limit: 1 }))?.agents ?? (await ownAgents(home));
  return agents.length === 0 ? plain : loadRecipe(path, { agents, limits: settings.limits, context });
}

export async function requireRecipe(target: HearthTarget, file: string, context?: Values): Promise<Recipe> {
  const { recipe, problems } = await load(target, file, context);
  if (recipe) return recipe;
  throw new MnemoError(
    [`${file} has ${counted(problems.length, "problem")}.`, ...problems.map(formatProblem)].join("\n"),
    {
      code: "bad_recipe",
      hint: "Nothing was run.",
    },
  );
}

export async function validate(file: string, { context, json }: Options): Promise<void> {
  const { problems } = await load(await findTarget(), file, context);
  const valid = problems.length === 0;
  if (json) printJson({ valid, problems });
  else print(valid ? `${file} is valid.` : problems.map(formatProblem).join("\n"));
  if (!valid) process.exitCode = 1;
}

export async function showPlan(file: string, { context, json }: Options): Promise<void> {
  const recipe = await requireRecipe(await findTarget(), file, context);
  if (json) printJson(recipe);
  else print(spelledOut(describePlan(recipe, context)));
}
