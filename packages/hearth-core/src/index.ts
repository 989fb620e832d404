export { type Hearth, type HearthOptions, startHearth } from "./hearth.js";
export { modelInUse } from "./model-in-use.js";
export { runWithoutHearth } from "./offline.js";
export { openPresence, type Presence } from "./presence.js";
