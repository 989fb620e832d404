// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { anchorStores } from "./anchor/stores.js";
export { embedderChecks } from "./checks.js";
export { readSpan } from "./forget/lines.js";
export { isForgetting } from "./forget/plan.js";
export { Inbox, type InboxEvent, inboxStore } from "./inbox.js";
export * from "./index.js";
export { NOT_CONTENT, readJson } from "./log/log.js";
export { normaliseTimestamp } from "./log/timestamp.js";
export { readTombstones, TOMBSTONES, type Tombstones } from "./log/tombstones.js";
export { turnSchema } from "./log/turn.js";
export { attachedFolders } from "./notes/folders.js";
export { forgetAgain } from "./on-demand.js";
export { type Observation, Observations } from "./presence/observations.js";
export { Sessions, sessionStore } from "./presence/sessions.js";
export { pathOf, type SourceName } from "./sources.js";
export { logStores } from "./stores.js";
export { ToolCache } from "./tool-cache/cache.js";
export { isMemoryTool } from "./tool-cache/call.js";
export { latestToolCalls, type ToolCall, toolCallsSince } from "./tool-cache/records.js";
export { toolCacheStores } from "./tool-cache/stores.js";
