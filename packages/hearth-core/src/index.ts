export type { Hearth, HearthOptions } from "./core/daemon/run.js";
export { openPresence, type Presence } from "./features/memory/presence.js";
export { modelInUse } from "./features/models/model-in-use.js";
export { declaredChecks, declaredStores, runWithoutHearth, startHearth } from "./hearth.js";
