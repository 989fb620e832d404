export { loadAgents } from "./agents/load.js";
export type { NamedAgent } from "./agents/read.js";
export { subagentTool } from "./agents/subagent.js";
export { type AuditedCall, AuditLog } from "./audit/log.js";
export { type AuditEntry, type AuditQuery, readAudit } from "./audit/read.js";
export type { FileReads } from "./builtin/options.js";
export type { Task } from "./builtin/task-list.js";
export { builtinTools } from "./builtin/tools.js";
export { type GatewayPolicy, gatewayPolicy, type ServingContext } from "./permissions/gateway.js";
export type { HearthJudge } from "./permissions/hearth.js";
export { type PermissionOverrides, Permissions } from "./permissions/permissions.js";
export type { JudgedCall, Verdict } from "./permissions/verdict.js";
export {
  type Action,
  type CallContext,
  defineTool,
  type Forbids,
  type Tool,
  type Toolbox,
  type ToolResult,
  type ToolSpec,
} from "./tool.js";
export { createToolbox } from "./toolbox/toolbox.js";
export {
  type Answer,
  type Approval,
  type Consent,
  nobody,
  type Origin,
  type Question,
  type User,
} from "./user.js";
export { Workspaces } from "./workspace.js";
