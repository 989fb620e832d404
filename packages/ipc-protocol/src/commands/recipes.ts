import * as z from "zod";
import { id, optional } from "../fields.js";
import { recipeGate, recipeRun } from "../recipes.js";
import { defineCommand } from "./define.js";

export const recipeCommands = [
  defineCommand("recipes", {
    description: "Lists the saved recipes, the open gates, and the latest 20 runs or the one named.",
    access: "device",
    input: { run: optional(id), limit: optional(z.int().min(1)) },
    result: z.object({
      saved: z.array(z.string()),
      agents: z.array(z.string()).describe("Those that a step may name."),
      gates: z.array(recipeGate),
      runs: z.array(recipeRun).describe("The newest first."),
    }),
  }),
  defineCommand("recipe_run", {
    description:
      "Starts a run in the hearth, and answers once it has begun. Send it only at the user's word.",
    access: "device",
    input: {
      recipe: z.string().min(1).describe("A saved recipe's name or, but for a paired device, a file."),
      context: optional(z.record(z.string(), z.unknown())),
      cwd: optional(z.string()).describe("Where it runs. By default, the user's home directory."),
    },
    result: z.object({ run: z.string() }),
  }),
  defineCommand("recipe_decide", {
    description: "Decides a gate. An approved run goes on in the hearth.",
    access: "device",
    input: {
      run: id,
      stage: optional(z.string()).describe("Refuse unless the run waits at this stage."),
      approve: z.boolean(),
      message: optional(z.string()),
      resume: optional(z.boolean()).describe("False leaves an approved run `ready`."),
    },
    result: recipeRun,
  }),
  defineCommand("recipe_resume", {
    description:
      "Goes on with a run. Without `repeat` or `skip`, a `question` comes for each step that was cut off.",
    access: "device",
    input: { run: id, repeat: optional(z.boolean()), skip: optional(z.boolean()) },
    result: z.object({ run: z.string() }),
  }),
  defineCommand("recipe_stop", {
    description: "Stops a run of the hearth's, or a `recipe_step`.",
    access: "device",
    input: { id },
    result: z.object({}),
  }),
  defineCommand("recipe_step", {
    description: "Answers a prompt step of a run that goes on elsewhere. Leaving stops it.",
    access: "device",
    input: { id, prompt: z.string(), agent: optional(z.string()) },
    result: z.object({ text: z.string(), cost_usd: z.number().optional() }),
  }),
  defineCommand("recipe_news", {
    description:
      "Says that such a run has stopped or been decided, with its note for the inbox if it has ended.",
    access: "device",
    input: { note: optional(z.object({ id, text: z.string() })) },
    result: z.object({}),
  }),
];
