import { defineFeature } from "../../core/feature/feature.js";
import { inbox } from "../inbox/feature.js";
import { memory } from "../memory/feature.js";
import { subagents } from "../subagents/feature.js";
import { RecipeActivity } from "./activity.js";
import { draftRecipe } from "./draft.js";
import { recipeStores } from "./stores.js";

/** Most hearths never run a recipe, so the code for it is loaded by the first command. */
const load = () => import("./commands.js");

/** Runs YAML workflows in the hearth, shows their gates, and lets the model draft one. */
export const recipes = defineFeature({
  stores: recipeStores,
  uses: ["approvals", "frontends", "home", "now", "permissions", "registry", "settings", "warnings"],
  needs: [inbox, memory, subagents],
  start(given) {
    const activity = new RecipeActivity(given);
    const parts = { ...given, recipes: activity };
    return {
      commands: {
        recipes: async (command) => (await load()).listRecipes(parts, command),
        recipe_run: async (command, from) => (await load()).start(parts, from, command),
        recipe_decide: async (command, from) => (await load()).decide(parts, from, command),
        recipe_resume: async (command, from) => (await load()).resume(parts, from, command),
        recipe_step: async (command, from) => (await load()).step(parts, from, command),
        // These wait as the others do, so that they cannot overtake an earlier command.
        recipe_news: ({ note }) => load().then(() => activity.announce(note)),
        recipe_stop: ({ id }) => load().then(() => activity.stop(id)),
      },
      tools: ({ save }) => (save ? [draftRecipe(given.home, given.settings)] : []),
      onJoin: (frontend) => activity.welcome(frontend),
      close: () => activity.close(),
    };
  },
});
