import { type Home, type LiveSettings, makeFolder, writeAtomic } from "@mnemo/home/internal";
import { defineTool, loadAgents, type Tool } from "@mnemo/tools";
import * as z from "zod";

const input = z.object({
  name: z.string().regex(/^[a-z\d][a-z\d_-]{0,63}$/),
  yaml: z.string().optional().describe("Leave it out to get the format."),
  save: z.boolean().optional().describe("If it is valid, ask the user to save it."),
});

/** Given on request, so that it does not weigh on every turn. */
const FORMAT = `name: tidy
description: What it does
context: { folder: "", depth: quick }   # "" must be given at the start; anything else is a default
stages:                                 # or only "steps:", if there is no gate
  - name: look
    steps:
      - id: find
        type: bash                      # also: cwd, timeout in seconds
        command: ls {{folder}}          # a value is always data, never shell code
        output: files
      - id: judge                       # with no type it is a prompt; "agent" names who answers
        foreach: "{{files}}"            # a list, or the lines of a text
        as: file
        parallel: 3
        prompt: 'Is {{file}} stale? Answer as JSON: {"stale": true}'
        parse_json: true
        collect: verdicts
    approval: { prompt: "Go on? {{verdicts}}", timeout: 3600, default: deny }   # asked after its stage, unless "when: before"
  - name: act
    steps:
      - id: report
        condition: "{{depth}} != 'none'"   # == != < <= > >= and or not ( )
        on_error: continue                 # or fail, or skip_remaining
        prompt: Sum up {{verdicts}}. The user said {{_approval_message}}.
# Also: while_condition, break_when, update_context, max_while_iterations; retry: { max_attempts: 3 };
# and "type: recipe" with "recipe: other.yaml" and its own "context".`;

export const agentNames = async (home: Home): Promise<string[]> =>
  (await loadAgents(home)).agents.map(({ name }) => name);

/** Lets the model write a recipe. The user is always asked before it is saved, and the model cannot run it. */
export function draftRecipe(home: Home, settings: LiveSettings): Tool {
  return defineTool({
    name: "draft_recipe",
    description:
      "Validates a recipe (a repeatable YAML workflow) and offers it to the user. Only they can run it.",
    input,
    inspect: ({ name, save }) =>
      save ? { effect: "change", subject: name, asksItself: true } : { effect: "read" },
    async run({ name, yaml, save }, signal, { user, origin }) {
      const agents = await agentNames(home);
      if (!yaml) return `${FORMAT}\n# Agents: ${agents.join(", ") || "none"}`;
      const { formatProblem, loadRecipe, savedRecipes } = await import("@mnemo/recipes/internal");
      const existing = savedRecipes(home).get(name);
      const path = existing ?? home.path("recipes", `${name}.yaml`);
      const { problems } = loadRecipe(path, { agents, limits: settings.lastGood.limits, text: yaml });
      if (problems.length > 0) return { text: problems.map(formatProblem).join("\n"), isError: true };
      if (!save) return "It is valid, and not saved.";

      const warning = `This ${existing ? "replaces" : "saves"} ${path}. When you run it, its bash steps will not ask.`;
      const consent = await user.approve(
        { kind: "tool", origin, name: "draft_recipe", detail: yaml, warning },
        signal,
      );
      if (!["once", "session", "always"].includes(consent))
        return { text: "It is valid, but the user did not agree to save it.", isError: true };
      makeFolder(home.path("recipes"));
      writeAtomic(path, yaml);
      return `Saved. The user can run it with /recipe ${name}.`;
    },
  });
}
