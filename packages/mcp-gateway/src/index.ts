export type { ClientTool, Registration } from "./client-tools.js";
export { type Gateway, startGateway } from "./gateway.js";
export { type HostOptions, hostGateway, type Route } from "./hosting/host.js";
export type { AuditRecord, GatewayOptions } from "./options.js";
export type { GatewayLimits } from "./protocol/limits.js";
