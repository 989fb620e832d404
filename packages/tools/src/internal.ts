// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { recordedArguments } from "./builtin/files/secrets.js";
export { WorkspaceFiles } from "./builtin/files/workspace-files.js";
export * from "./index.js";
export { checkRule } from "./permissions/rule.js";
export { auditStore, workspaceStore } from "./stores.js";
export { saveFile } from "./toolbox/save-file.js";
