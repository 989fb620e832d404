import { resolve } from "node:path";
import { MnemoError, userHomeOf } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import {
  formatProblem,
  loadRecipe,
  locateRecipe,
  noteOf,
  Runs,
  runToJson,
  savedRecipes,
  type Values,
} from "@mnemo/recipes/internal";
import type { Frontend } from "../../core/frontends/frontends.js";
import { type CommandNamed, withoutSecrets } from "../../core/shared/wire.js";
import { agentNames } from "./draft.js";
import { type RecipeParts, runInHearth } from "./host.js";
import { answerStep } from "./prompt-step.js";

export async function listRecipes(
  { home, now, recipes, settings }: RecipeParts,
  { run, limit = 20 }: CommandNamed<"recipes">,
): Promise<CommandResults["recipes"]> {
  const all = new Runs(home, now);
  const runs = run === undefined ? all.list().slice(0, limit) : [all.read(run)];
  const listing = {
    saved: [...savedRecipes(home).keys()],
    agents: await agentNames(home),
    gates: await recipes.gates(),
    runs: runs.map((each) => runToJson(each, { whole: run !== undefined })),
  };
  return withoutSecrets(listing, settings.redactor);
}

export async function start(
  hearth: RecipeParts,
  frontend: Frontend,
  command: CommandNamed<"recipe_run">,
): Promise<CommandResults["recipe_run"]> {
  const { home, settings } = hearth;
  const onHost = frontend.device === undefined;
  // Bash steps meet no policy, so a device runs only what the host's user has saved.
  if (!onHost && !savedRecipes(home).has(command.recipe)) {
    throw new MnemoError(`A paired device runs only saved recipes, and none is named ${command.recipe}.`, {
      code: "host_only",
      hint: "Put the file in the recipes folder of the hearth's home, and give its name.",
    });
  }
  const cwd = resolve(userHomeOf(home.env), (onHost && command.cwd) || ".");
  const context = (command.context ?? {}) as Values;
  const options = { agents: await agentNames(home), limits: settings.lastGood.limits, context };
  const { recipe, problems } = loadRecipe(locateRecipe(home, command.recipe, cwd), options);
  if (!recipe) {
    throw new MnemoError(problems.map(formatProblem).join("\n"), {
      code: "bad_recipe",
      hint: "Nothing was run.",
    });
  }
  return runInHearth(hearth, frontend, "ask", (host) =>
    new Runs(home, hearth.now).start(recipe, { ...host, context, cwd }),
  );
}

export const resume = (
  hearth: RecipeParts,
  frontend: Frontend,
  { run, repeat, skip }: Omit<CommandNamed<"recipe_resume">, "name">,
): Promise<CommandResults["recipe_resume"]> =>
  runInHearth(hearth, frontend, skip ? "skip" : repeat ? "repeat" : "ask", (host) =>
    new Runs(hearth.home, hearth.now).resume(run, host),
  );

export async function decide(
  hearth: RecipeParts,
  frontend: Frontend,
  command: CommandNamed<"recipe_decide">,
): Promise<CommandResults["recipe_decide"]> {
  const { home, now, settings } = hearth;
  const { run: runId, stage, approve: approved, message } = command;
  const runs = new Runs(home, now);
  const run = runs.decide({ runId, stage, approved, message });
  await hearth.recipes.announce(noteOf(run));
  if (run.status === "ready" && command.resume !== false) await resume(hearth, frontend, { run: run.id });
  return withoutSecrets(runToJson(runs.read(run.id)), settings.redactor);
}

export async function step(
  hearth: RecipeParts,
  frontend: Frontend,
  command: CommandNamed<"recipe_step">,
): Promise<CommandResults["recipe_step"]> {
  const { text, costUsd } = await hearth.recipes.track(
    () => command.id,
    (signal) => answerStep(hearth, command, frontend.permissions, AbortSignal.any([signal, frontend.gone])),
  );
  return { text, cost_usd: costUsd };
}
