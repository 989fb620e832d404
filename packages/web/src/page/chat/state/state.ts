import type { WireTurn } from "@mnemo/ipc-protocol";

export interface ToolCall {
  id: string;
  tool: string;
  arguments: string;
  /** `unknown` is a call whose end this page did not see. */
  state: "running" | "ok" | "failed" | "unknown";
  result?: string;
  progress?: string;
}

export interface Usage {
  model: string;
  input: number;
  output: number;
  /** In US dollars, where the provider reports it. */
  cost?: number;
}

/** All that the agent does in one turn. It keeps its key from the first token until it is logged. */
export interface Reply {
  kind: "reply";
  /** `cut` lasts from a reconnection until the hearth has said what became of it. */
  phase: "open" | "cut" | "ended";
  replyTo?: string;
  text: string;
  tools: readonly ToolCall[];
  usage?: Usage;
  turn?: WireTurn;
}

export type Remark =
  | { kind: "note" | "divider"; text: string }
  | { kind: "event"; id: string; ts: string; text: string; source?: string }
  | { kind: "problem"; message: string; hint: string }
  | { kind: "table"; title: string; rows: readonly (readonly [string, string])[] };

export type Item = { kind: "user"; turn: WireTurn } | Reply | Remark;

/** Entries are never changed in place, so a view may cache by identity. */
export type Entry = Item & { key: number };

/** A message that is not yet in the log. One that is `queued` is safe on the hearth's disk. */
export interface Waiting {
  id: string;
  content: string;
  queued: boolean;
}

export interface ChatState {
  entries: readonly Entry[];
  nextKey: number;
  waiting: readonly Waiting[];
  /** Where the turns that precede `entries` are asked for. */
  before?: string;
  /** The first history has come. */
  loaded: boolean;
  /** The last turn is a user's, and no reply to it is coming. */
  unanswered: boolean;
}

export const initialState: ChatState = {
  entries: [],
  nextKey: 0,
  waiting: [],
  loaded: false,
  unanswered: false,
};

export const isOpen = (entry: Entry): entry is Entry & Reply =>
  entry.kind === "reply" && entry.phase === "open";

export const isSpokenQuestion = (entry: Item | undefined): boolean =>
  entry?.kind === "user" && entry.turn.mode === "voice";

export const turnOf = (entry: Entry): WireTurn | undefined => ("turn" in entry ? entry.turn : undefined);
