export { type Hearth, type HearthOptions, startHearth } from "./hearth.js";
export { runWithoutHearth } from "./offline.js";
export { openPresence, type Presence } from "./presence.js";
