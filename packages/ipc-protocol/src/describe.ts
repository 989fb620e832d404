// For mnemo's own packages only. Unlike the root, this is no part of the page's first view.

export { excerpt } from "./describe/excerpt.js";
export {
  canResume,
  gateLines,
  gateNote,
  parseRecipeContext,
  runCells,
  stepCells,
  stillOpen,
  theOnlyRun,
} from "./describe/recipes.js";
export { usageCells, usageFootnotes } from "./describe/usage.js";
