// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { modelInUse } from "./features/models/model-in-use.js";
export { declaredChecks } from "./hearth.js";
export * from "./index.js";
