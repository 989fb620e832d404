export { formatProblem, loadRecipe } from "./load/load.js";
export { describePlan } from "./load/plan.js";
export type { Problem, Recipe, Values } from "./recipe.js";
export { describeEvent, gateToJson, noteOf, runToJson } from "./report.js";
export type { RunEvent, RunHost } from "./run/host.js";
export type { Gate, Run } from "./runs/types.js";
export { Runs } from "./runs.js";
export { locateRecipe, savedRecipes } from "./saved.js";
