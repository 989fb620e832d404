export { pairHome, unpairHome } from "./hearth/pairing.js";
export type { SpokenTurn, UnsentTurns } from "./hearth/spoken/unsent.js";
export { stopHearth } from "./hearth/stop.js";
export { findHearth, type HearthTarget } from "./hearth/target.js";
