export type { Hearth, HearthOptions } from "./core/daemon/run.js";
export { openPresence, type Presence } from "./features/memory/presence.js";
export { declaredStores, runWithoutHearth, startHearth } from "./hearth.js";
