// The public API, and what only mnemo's own packages need. The latter may change in any release.

export * from "./index.js";
export { formatProblem } from "./load/load.js";
export { describePlan } from "./load/plan.js";
export { describeEvent, gateToJson, noteOf, runToJson } from "./report.js";
export { locateRecipe, savedRecipes } from "./saved.js";
