export type { SpokenTurn, UnsentTurns } from "./hearth/spoken/unsent.js";
export { stopHearth } from "./hearth/stop.js";
export { type FindOptions, findHearth, type HearthTarget } from "./hearth/target.js";
