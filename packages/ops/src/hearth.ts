export { pairHome, unpairHome } from "./hearth/pairing.js";
export type { UnsentTurns } from "./hearth/spoken/unsent.js";
export { stopHearth } from "./hearth/stop.js";
export { findHearth, type HearthTarget } from "./hearth/target.js";
