import { type Command, Option } from "commander";
import { addPermissionFlags } from "../../flags/permissions.js";
import { count } from "../../flags/values.js";

const FILE = "a YAML file, or the name of a recipe in the home's recipes folder";
const RUN = "a run's id, or the start of it";
const JSON_LINE = "print one line of JSON";

const author = () => import("../../recipe/validate.js");
const runs = () => import("../../recipe/run.js");
const lists = () => import("../../recipe/list.js");

export function addRecipe(program: Command): void {
  const recipe = program.command("recipe").description("check and run workflows, and decide their gates");
  recipe.hook("preAction", (_, command) => parseContext(command));

  recipe
    .command("validate")
    .description("report every problem of a recipe, and run nothing")
    .argument("<file>", FILE)
    .option("--context <json>", "check these values too")
    .option("--json", JSON_LINE)
    .action(async (file, options) => (await author()).validate(file, options));

  addPermissionFlags(recipe.command("run"))
    .description("run a recipe, with progress on stderr and its last output on stdout")
    .argument("<file>", FILE)
    .option("--context <json>", 'the values that it needs, as in \'{"folder": "src"}\'')
    .option("--dry-run", "show the plan, and run nothing")
    .option("--json", "print the run and its output as one line of JSON")
    .action(async (file, options) =>
      options.dryRun ? (await author()).showPlan(file, options) : (await runs()).run(file, options),
    );

  recipe
    .command("approvals")
    .description("list the gates that await your decision")
    .option("--json", JSON_LINE)
    .action(async (options) => (await lists()).approvals(options));

  const decisions = {
    approve: "open a gate, and go on with its run here",
    deny: "refuse a gate, which ends its run",
  };
  for (const decision of ["approve", "deny"] as const) {
    const command = recipe
      .command(decision)
      .description(decisions[decision])
      .argument("[run]", `${RUN}; needed when more than one gate waits`)
      .option("--session-id <run>", "the same as the argument")
      .option("--stage-name <stage>", "decide only if the run waits at this stage")
      .option("--json", JSON_LINE)
      .action(async (id, options) => (await runs()).decide(decision, id ?? options.sessionId, options));
    if (decision === "deny") command.option("--reason <text>", "kept with the run");
    else {
      addPermissionFlags(command)
        .option("--message <text>", "what later steps read as {{_approval_message}}")
        .option("--no-resume", "only record the decision");
    }
  }

  addPermissionFlags(recipe.command("resume"))
    .description("go on with a run that was cut off or failed, repeating no finished step")
    .argument("[run]", `${RUN}; needed when more than one can go on`)
    .option("--session-id <run>", "the same as the argument")
    .option("--repeat", "run a step that was cut off again, unasked")
    .addOption(new Option("--skip", "go on without a step that was cut off, unasked").conflicts("repeat"))
    .option("--json", "print the run and its output as one line of JSON")
    .action(async (id, options) => (await runs()).resume(id ?? options.sessionId, options));

  recipe
    .command("list")
    .description("list runs with their steps, time and cost")
    .argument("[run]", `${RUN}, to see each of its steps`)
    .option("--limit <count>", "how many of the latest to show", count, 20)
    .option("--json", JSON_LINE)
    .action(async (id, options) => (await lists()).list(id, options));
}

/** Runs after commander's own parsing, so that `--help` need not load the parser. */
async function parseContext(command: Command): Promise<void> {
  const text = command.getOptionValue("context");
  if (text === undefined) return;
  const { parseRecipeContext } = await import("@mnemo/ipc-protocol/internal/describe");
  try {
    command.setOptionValue("context", parseRecipeContext(text));
  } catch (error) {
    command.error(
      `error: option '--context <json>' argument '${text}' is invalid. ${(error as Error).message}`,
    );
  }
}
