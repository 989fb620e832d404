// What mnemo's own packages need without loading the rest of this one. Any of it may change in any release.

export { CallTimer } from "./audit/call-timer.js";
export { sandboxed } from "./builtin/sandbox.js";
export { timeBoxed } from "./builtin/time-box.js";
export { CommandError } from "./commands/error.js";
export { commandUrl, headersWith, post } from "./commands/http/post.js";
export { commandList, invalidMessage, readPosted } from "./commands/http/service.js";
export { fromToolResult, toCommand, toTool, toToolResult } from "./commands/mcp/convert.js";
export {
  type CommandDescription,
  type CommandMessage,
  type CommandRequest,
  commandsOf,
  executeRequest,
  failure,
  listRequest,
  listResponse,
  success,
  type Values,
} from "./commands/messages.js";
export { failureOf, type GuardContext } from "./permissions/guard.js";
export { confirmWithHearth } from "./permissions/hearth.js";
export { checkReadable } from "./permissions/resource.js";
export { foldName } from "./permissions/rule.js";
export { isYes } from "./permissions/verdict.js";
export { stateFile } from "./state-file.js";
export { parametersOf } from "./tool.js";
export { existingRealPath, workspacesPath } from "./workspace.js";
