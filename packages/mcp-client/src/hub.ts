export { type HubSurroundings, openHub } from "./hub/open.js";
export type { RemoteTools } from "./hub/options.js";
