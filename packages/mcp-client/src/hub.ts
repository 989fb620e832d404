export { type HubContext, openHub } from "./hub/open.js";
export type { RemoteTools } from "./hub/options.js";
