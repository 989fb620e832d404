import { MnemoError } from "@mnemo/home";
import type { RecipeRun } from "@mnemo/ipc-protocol";
import { canResume, gateLines, theOnlyRun } from "@mnemo/ipc-protocol/internal/describe";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { type Run, Runs, runToJson, type Values } from "@mnemo/recipes/internal";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { announce } from "./announce.js";
import { allGates, allRuns, isElsewhere } from "./list.js";
import { type RunFlags, runOnTerminal } from "./terminal-host.js";
import { requireRecipe } from "./validate.js";

interface DecisionFlags extends RunFlags {
  stageName?: string;
  message?: string;
  reason?: string;
  resume: boolean;
}

/** Starting a run and deciding a gate are for the user, also where the agent's commands run unasked. */
function usersTarget(): Promise<HearthTarget> {
  if (!process.env.MNEMO_AGENT_SHELL) return findTarget();
  throw new MnemoError("The agent may not run a recipe or decide a gate.", {
    code: "user_only",
    hint: "Give the user the command to type.",
  });
}

export async function run(file: string, flags: RunFlags & { context?: Values }): Promise<void> {
  const target = await usersTarget();
  const { context = {} } = flags;
  const recipe = await requireRecipe(target, file, context);
  const ended = await runOnTerminal(target, flags, (host) =>
    new Runs(target.home).start(recipe, { ...host, context, cwd: process.cwd() }),
  );
  await reportEnding(target, ended, flags);
}

export async function resume(given: string | undefined, flags: RunFlags): Promise<void> {
  const target = await usersTarget();
  const resumable = async (): Promise<string[]> =>
    (await allRuns(target, Number.MAX_SAFE_INTEGER)).filter(canResume).map(({ id }) => id);
  const id = given ?? theOnlyRun(await resumable(), "can go on");
  if (!isElsewhere(target, id)) return resumeHere(target, id, flags);
  const begun = await target.command({
    name: "recipe_resume",
    run: id,
    repeat: flags.repeat,
    skip: flags.skip,
  });
  tell(`Run ${begun.run} goes on in the hearth.`);
}

export async function decide(
  decision: "approve" | "deny",
  given: string | undefined,
  flags: DecisionFlags,
): Promise<void> {
  const target = await usersTarget();
  const waiting = async (): Promise<string[]> => (await allGates(target)).map(({ run }) => run);
  const id = given ?? theOnlyRun(await waiting(), "waits at a gate");
  const approved = decision === "approve";
  const answer = { stage: flags.stageName, message: flags.message ?? flags.reason };
  if (isElsewhere(target, id)) {
    const command = {
      name: "recipe_decide",
      run: id,
      approve: approved,
      resume: flags.resume,
      ...answer,
    } as const;
    return confirmDecision(await target.command(command), flags);
  }
  const decided = new Runs(target.home).decide({ runId: id, approved, ...answer });
  await announce(target, decided);
  if (decided.status === "ready" && flags.resume) await resumeHere(target, decided.id, flags);
  else confirmDecision(runToJson(decided), flags);
}

function confirmDecision(run: RecipeRun, { json }: RunFlags): void {
  if (json) printJson(run);
  else if (run.status === "ready") tell(`Approved. \`mnemo recipe resume ${run.id}\` goes on with the run.`);
  else if (run.status === "denied") tell(`Denied. Run ${run.id} has ended.`);
  else tell(`Approved. Run ${run.id} is ${run.status}.`);
}

async function resumeHere(target: HearthTarget, id: string, flags: RunFlags): Promise<void> {
  const ended = await runOnTerminal(target, flags, (host) => new Runs(target.home).resume(id, host));
  await reportEnding(target, ended, flags);
}

/** A run that waits at a gate has not failed. */
async function reportEnding(target: HearthTarget, ended: Run, { json }: RunFlags): Promise<void> {
  await announce(target, ended);
  const run = runToJson(ended, { whole: true });
  if (json) printJson(run);
  if (run.gate) return tell(gateLines(run.gate, "mnemo recipe").join("\n"));
  if (run.status !== "done") {
    throw new MnemoError(run.error ?? `Run ${run.id} was stopped.`, {
      code: `run_${run.status}`,
      hint: canResume(run) ? `\`mnemo recipe resume ${run.id}\` goes on from there.` : "Start a new run.",
    });
  }
  if (json || !run.output) return;
  // A file or a pipe gets the output as it was written.
  const output = run.output.replace(/\n$/, "");
  if (process.stdout.isTTY) print(output);
  else process.stdout.write(`${output}\n`);
}
