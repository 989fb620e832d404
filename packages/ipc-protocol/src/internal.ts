// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { APPROVAL_ORIGINS, approvalTitleParts } from "./chat/requests.js";
export { mayHoldKey, parseSlashCommand, synopsis } from "./chat/slash/command.js";
export { modelName } from "./chat/slash/model.js";
export { openReply, turnsOf, unsentMessages } from "./chat/state.js";
export { toProblem } from "./client/error.js";
export { accessOf } from "./commands/all.js";
export * from "./index.js";
