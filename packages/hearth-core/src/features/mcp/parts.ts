import type { Uses } from "../../core/feature/core.js";
import type { ChildGateways } from "./child-gateways.js";
import type { ServerManager } from "./servers.js";

/** What the commands for servers and gateways work on. */
export interface McpParts extends Uses<"approvals" | "home" | "registry" | "settings"> {
  servers: ServerManager;
  childGateways: ChildGateways;
}
