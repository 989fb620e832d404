import { resolve } from "node:path";
import { type Home, MnemoError, writeAtomic } from "@mnemo/home";
import { textOf } from "../language/template.js";
import type { Recipe, Values } from "../recipe.js";
import { RunCheckpoints } from "../runs/checkpoints.js";
import type { RecordOf } from "../runs/records.js";
import { RunSecrets } from "../runs/secrets.js";
import { journalOf, lockRun, newRunId, readCheckpoints, resolveRunId } from "../runs/store.js";
import type { Run } from "../runs/types.js";
import { explain, RunHalted } from "./endings.js";
import { Execution } from "./execution.js";
import type { RunHost } from "./host.js";
import { interpret } from "./interpret.js";

export interface RunOptions extends RunHost {
  context?: Values | undefined;
  /** Where commands run, now and after any resumption. The default is this process's folder. */
  cwd?: string | undefined;
}

export async function startRun(
  home: Home,
  recipe: Recipe,
  options: RunOptions,
  now: () => Date,
): Promise<Run> {
  const { context = {}, cwd = "." } = options;
  const missing = recipe.required.filter((name) => !Object.hasOwn(context, name));
  if (missing.length > 0)
    throw new MnemoError(`The recipe ${recipe.name} needs a value for ${missing.join(", ")}.`, {
      code: "recipe_context_missing",
      hint: "Give it in the context.",
    });
  const id = newRunId(home);
  const lock = lockRun(home, id);
  try {
    const secrets = new RunSecrets(home, id);
    const start: RecordOf<"start"> = {
      kind: "start",
      ts: now().toISOString(),
      run: id,
      name: secrets.redact(recipe.name),
      cwd: resolve(cwd),
      recipe: secrets.seal({ ...recipe }),
      context: secrets.seal(context),
    };
    // Written whole, so that a full disk or a kill leaves no run without its start.
    writeAtomic(journalOf(home, id), `${JSON.stringify(start)}\n`);
    const run = new Execution(home, options, now, new RunCheckpoints(id, start), secrets);
    run.report({ type: "run.start", recipe: start.name, resumed: false });
    return await execute(run, recipe, context);
  } finally {
    lock.release();
  }
}

export async function resumeRun(home: Home, runId: string, host: RunHost, now: () => Date): Promise<Run> {
  const id = resolveRunId(home, runId);
  const lock = lockRun(home, id);
  try {
    const checkpoints = readCheckpoints(home, id);
    const run = new Execution(home, host, now, checkpoints, new RunSecrets(home, id));
    const before = checkpoints.summarize(now());
    if (["done", "denied", "waiting"].includes(before.status)) return before;

    // Every seal is tried now, so that a missing secret is not found half-way, where `on_error` might pass over it.
    run.secrets.unseal([...checkpoints.finished.values()]);
    const { recipe, context } = run.secrets.unseal(checkpoints.start);
    const skipped: string[] = [];
    for (const key of checkpoints.unfinished()) {
      const answer = await host.confirmRepeat?.({ runId: id, key });
      if (answer === "skip") skipped.push(key);
      if (!answer)
        throw new MnemoError(`Step ${key} of run ${id} was cut off, and may have done part of its work.`, {
          code: "repeat_unconfirmed",
          hint: `See what it did, then run \`mnemo recipe resume ${id}\` with --repeat or --skip.`,
        });
    }
    run.append({ kind: "resume" });
    for (const key of skipped) run.append({ kind: "done", key, output: "", duration_ms: 0, skipped: true });
    run.report({ type: "run.start", recipe: checkpoints.start.name, resumed: true });
    return await execute(run, recipe as unknown as Recipe, context as Values);
  } finally {
    lock.release();
  }
}

async function execute(run: Execution, recipe: Recipe, context: Values): Promise<Run> {
  const { signal = new AbortController().signal } = run.host;
  const stop = await interpret(recipe, context, { run, key: "", signal }).then(
    (output) => ({ outcome: "done", output: run.secrets.redact(textOf(output)) }) as const,
    (error: unknown) => {
      const halt =
        error instanceof RunHalted ? error : signal.aborted ? new RunHalted("interrupted") : undefined;
      const why = run.secrets.redact(explain(halt ?? error));
      return { outcome: halt?.outcome ?? "failed", error: why || undefined } as const;
    },
  );
  await run.bash.close({ interrupted: stop.outcome === "interrupted" });
  run.append({ kind: "stop", ...stop });
  const result = run.checkpoints.summarize(run.now());
  if (result.gate) run.report({ type: "gate", gate: result.gate });
  return result;
}
