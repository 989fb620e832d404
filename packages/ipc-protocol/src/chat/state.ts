import type { ConnectionState } from "../client/client.js";
import type { Attachment } from "../client-messages.js";
import type { CommandResults } from "../commands/all.js";
import type { RecipeGate } from "../recipes.js";
import type { ModelInfo, WireTurn } from "../shapes.js";

export interface ChatToolCall {
  id: string;
  tool: string;
  arguments: string;
  /** `unknown` is a call whose end this frontend did not see. */
  state: "running" | "ok" | "failed" | "unknown";
  result?: string;
  /** The latest news of a running call. */
  progress?: string;
}

export interface ChatUsage {
  model: string;
  input: number;
  output: number;
  /** In US dollars, where the provider reports it. */
  cost?: number;
}

/** All that the agent does in one turn. It keeps its key from the first token until it is logged. */
export interface ChatReply {
  kind: "reply";
  /** `cut` lasts from a reconnection until the hearth has said what became of it. */
  phase: "open" | "cut" | "ended";
  replyTo?: string;
  text: string;
  tools: readonly ChatToolCall[];
  usage?: ChatUsage;
  turn?: WireTurn;
}

/** What the transcript shows besides turns. A note from the hearth has its notice's `code`. */
export type ChatRemark =
  | { kind: "note" | "divider"; text: string; code?: string }
  | { kind: "hits"; query: string; hits: readonly (WireTurn & { file?: string })[] }
  | { kind: "event"; id: string; ts: string; text: string; source?: string }
  | { kind: "problem"; message: string; hint: string }
  | { kind: "table"; title: string; rows: readonly (readonly [string, string])[] };

export type ChatItem = { kind: "user"; turn: WireTurn } | ChatReply | ChatRemark;

/** Entries are never changed in place, so a view may cache by identity. */
export type ChatEntry = ChatItem & { key: number };

/** A message that is not yet in the log. */
export interface PendingMessage {
  id: string;
  content: string;
  person?: string;
  attachments?: readonly Attachment[];
}

export type ServerInfo = CommandResults["tools"]["servers"][number];

/** All that a frontend needs to draw the chat. */
export interface ChatState {
  connection: ConnectionState | "connecting";
  entries: readonly ChatEntry[];
  nextKey: number;
  /** With it, older entries are dropped, so that a chat left open for months stays light. */
  maxEntries?: number;
  /** The cursor for the command `earlier`, which fetches the turns that precede `entries`. */
  before?: string;
  /** The first history has come. */
  loaded: boolean;
  /** Messages from any frontend that are safe on the hearth's disk and wait their turn. */
  queued: readonly PendingMessage[];
  /** This frontend's messages, queued or not. */
  outbox: readonly PendingMessage[];
  /** Files that go with the next message. */
  attachments: readonly Attachment[];
  /** The last turn is a user's, and no reply to it is coming. */
  unanswered: boolean;
  /** The call that some frontend holds, which may be this one. */
  voice?: { person?: string };
  /** The ids of the approvals and questions that are open. */
  asking: readonly string[];
  /** The latest news of each recipe that runs in the hearth, the freshest last. */
  runs: readonly { id: string; recipe: string; text: string }[];
  gates: readonly RecipeGate[];
  servers: readonly ServerInfo[];
  model?: ModelInfo;
  /** This connection has only a paired device's rights. */
  paired?: boolean;
  /** The total since this chat was opened. */
  usage?: ChatUsage;
}

/** A chat before its first message from the hearth. */
export const initialChatState: ChatState = {
  connection: "connecting",
  entries: [],
  nextKey: 0,
  loaded: false,
  queued: [],
  outbox: [],
  attachments: [],
  unanswered: false,
  asking: [],
  runs: [],
  gates: [],
  servers: [],
};

export const isOpen = (entry: ChatEntry): entry is ChatEntry & ChatReply =>
  entry.kind === "reply" && entry.phase === "open";

export const isSpokenQuestion = (entry: ChatItem | undefined): boolean =>
  entry?.kind === "user" && entry.turn.mode === "voice";

export const turnOf = (entry: ChatEntry): WireTurn | undefined => ("turn" in entry ? entry.turn : undefined);

/** The logged turns that the chat holds, oldest first. */
export const turnsOf = ({ entries }: ChatState): WireTurn[] =>
  entries.flatMap((entry) => turnOf(entry) ?? []);

/** The reply that is being written, if there is one. */
export const openReply = ({ entries }: ChatState): (ChatEntry & ChatReply) | undefined =>
  entries.findLast(isOpen);

/** This frontend's messages that the hearth does not have yet. */
export const unsentMessages = ({ outbox, queued }: ChatState): PendingMessage[] =>
  outbox.filter(({ id }) => !queued.some((message) => message.id === id));
