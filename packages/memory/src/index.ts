export type { MeaningProgress } from "@mnemo/embeddings";
export { Anchor, type Proposal } from "./anchor/anchor.js";
export type { AnchorEvent } from "./anchor/journal.js";
export { anchorStores } from "./anchor/stores.js";
export { embedderChecks } from "./checks.js";
export type { ForgetContext } from "./forget/forget.js";
export { readSpan } from "./forget/lines.js";
export { isForgetting } from "./forget/plan.js";
export { Inbox, type InboxEvent, inboxStore } from "./inbox.js";
export { ConversationLog, type LogEntry, NOT_CONTENT, readJson } from "./log/log.js";
export { normaliseTimestamp } from "./log/timestamp.js";
export { readTombstones, TOMBSTONES, type Tombstones } from "./log/tombstones.js";
export { type Turn, turnSchema } from "./log/turn.js";
export { attachedFolders, attachFolder } from "./notes/folders.js";
export {
  forgetAgain,
  forgetTurns,
} from "./on-demand.js";
export { type Observation, Observations } from "./presence/observations.js";
export { Sessions, sessionStore } from "./presence/sessions.js";
export { detachFolder } from "./recall/detach-folder.js";
export { readDates } from "./recall/query/dates.js";
export { Recall } from "./recall/recall.js";
export type { Hit, SearchOptions } from "./recall/search.js";
export { pathOf, type SourceName } from "./sources.js";
export { logStores } from "./stores.js";
export { ToolCache } from "./tool-cache/cache.js";
export { isMemoryTool } from "./tool-cache/call.js";
export { latestToolCalls, type ToolCall, toolCallsSince } from "./tool-cache/records.js";
export { toolCacheStores } from "./tool-cache/stores.js";
