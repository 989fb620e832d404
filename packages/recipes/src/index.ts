export { loadRecipe } from "./load/load.js";
export type { Problem, Recipe, Values } from "./recipe.js";
export type { RunEvent, RunHost } from "./run/host.js";
export type { Gate, Run } from "./runs/types.js";
export { Runs } from "./runs.js";
