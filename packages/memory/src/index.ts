export { Anchor, type Proposal } from "./anchor/anchor.js";
export type { AnchorEvent } from "./anchor/journal.js";
export type { Holder } from "./forget/forget.js";
export { isForgetting } from "./forget/plan.js";
export { readTombstones, type Tombstones } from "./forget/tombstones.js";
export { describeImport } from "./import/describe.js";
export type { ImportReport } from "./import/report.js";
export { Inbox, type InboxEvent } from "./inbox.js";
export { ConversationLog, type LogEntry } from "./log/log.js";
export { type Turn, turnSchema } from "./log/turn.js";
export type { MeaningProgress } from "./meaning/embedders/embedder.js";
export { detachFolder } from "./notes/detach.js";
export { attachedFolders, attachFolder } from "./notes/folders.js";
export {
  exportHistory,
  forgetAgain,
  forgetTurns,
  importApart,
  importHistory,
  loadProbes,
  uploadHistory,
} from "./on-demand.js";
export { type Observation, Observations } from "./presence/observations.js";
export { Sessions } from "./presence/sessions.js";
export { readDates } from "./recall/query/dates.js";
export { Recall } from "./recall/recall.js";
export type { Hit, SearchOptions } from "./recall/search.js";
export type { SourceName } from "./sources.js";
export { ToolCache } from "./tool-cache/cache.js";
export { isMemoryTool } from "./tool-cache/call.js";
export { latestToolCalls, type ToolCall, toolCallsSince } from "./tool-cache/records.js";
export { collectionOf } from "./upload/collection.js";
