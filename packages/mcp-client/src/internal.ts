// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { FileWatch } from "./config/file-watch.js";
export { listGateways, probeGateway, withoutAddress } from "./gateways.js";
export * from "./index.js";
export { typedEntry } from "./manage/typed-entry.js";
export { adaptSpec } from "./offer/spec.js";
export { RemoteSignIns } from "./remote-sign-ins.js";
export { renderReturned } from "./results/returned.js";
