// All but the installing of services, whose XML library a daemon must not load.
export { openDaemonLog } from "./log.js";
export * from "./on-demand.js";
export { enterService } from "./service/enter.js";
