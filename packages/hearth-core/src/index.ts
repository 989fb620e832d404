export { devicesWithoutHearth } from "./devices/store.js";
export { forgetWithoutHearth } from "./forget/offline.js";
export { type Hearth, type HearthOptions, startHearth } from "./hearth.js";
export { isSheltered } from "./network/addresses.js";
export { openPresence, type Presence } from "./presence.js";
export { reportUsage } from "./usage/report.js";
