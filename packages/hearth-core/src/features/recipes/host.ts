import { explain, toMnemoError } from "@mnemo/home/internal";
import { describeEvent, noteOf, type Run, type RunHost } from "@mnemo/recipes/internal";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { ActivityParts, RecipeActivity } from "./activity.js";
import { answerStep, type StepParts } from "./prompt-step.js";

export type RecipeParts = ActivityParts & StepParts & { recipes: RecipeActivity };

/** Resolves once the run has begun. It goes on without the frontend, under that frontend's permission flags. */
export function runInHearth(
  hearth: RecipeParts,
  { id: frontendId, permissions }: Frontend,
  cutOff: "ask" | "repeat" | "skip",
  go: (host: RunHost) => Promise<Run>,
): Promise<{ run: string }> {
  const { approvals, recipes, warnings } = hearth;
  let begun: { run: string; recipe: string } | undefined;

  return new Promise((resolve, reject) => {
    const work = async (signal: AbortSignal): Promise<void> => {
      const run = await go({
        signal,
        ask: (question, stepSignal) => answerStep(hearth, question, permissions, stepSignal),
        async confirmRepeat({ runId, key }) {
          if (cutOff !== "ask") return cutOff === "repeat" || "skip";
          const message = `The step ${key} was cut off, and may have done some or all of its work. Run it again? (\`/recipe resume ${runId} skip\` goes on without it.)`;
          return (await approvals.ask({ from: "recipe", message }, signal, frontendId)).action === "accept";
        },
        onProgress(event) {
          if (event.type === "run.start") begun = { run: event.runId, recipe: event.recipe };
          if (!begun) return;
          recipes.show({ ...begun, status: "running", text: describeEvent(event) });
          resolve({ run: begun.run });
        },
      });
      const { id, recipe, status } = run;
      const stopped = `The recipe ${recipe} was stopped. \`/recipe resume ${id}\` goes on with it.`;
      recipes.show({ run: id, recipe, status, text: status === "interrupted" ? stopped : status });
      begun = undefined;
      resolve({ run: id });
      await recipes
        .announce(noteOf(run))
        .catch((error) =>
          warnings.raise(`The conversation was not told of run ${id}. ${toMnemoError(error).message}`),
        );
    };
    recipes
      .track(() => begun?.run, work)
      .catch((error) => {
        if (!begun) return reject(error);
        recipes.show({
          ...begun,
          status: "interrupted",
          text: `Run ${begun.run} broke off. ${explain(error)}`,
        });
      });
  });
}
