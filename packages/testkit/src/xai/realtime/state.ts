import type { ContextEntry } from "../recorded.js";
import type { Gate } from "../script.js";

/** One response of the voice model, and what was said to prompt it. */
export interface SpokenTurn {
  /** The words that the next speech is heard as. A list is a series of revisions, ending in the final wording. */
  user?: string | readonly string[];
  /**
   * When the final wording comes: `early`, before the reply (the default); `late`, after it; `twice`, wrong
   * before it and right after it; or `never`, so that every wording stays `in_progress`.
   */
  finalised?: "early" | "late" | "twice" | "never";
  /** Searches that xAI runs itself before the reply. They come as function calls, and take no output. */
  searches?: readonly { type: "web_search" | "x_search"; query: string }[];
  /** The reply, word by word or in these pieces. */
  reply?: string | readonly (string | Gate)[];
  /** How long the reply takes to play. By default 100 for each piece. */
  audioMs?: number;
  /** Made after the reply. The next turn in the script answers the client's `response.create`. */
  calls?: readonly { name: string; arguments?: object }[];
}

export interface VoiceConnection {
  secret: string;
  conversation: string;
  resumed: boolean;
  open: boolean;
  /** The settings that were accepted. */
  session: Record<string, unknown>;
  /** The client's events, apart from audio. */
  events: Record<string, unknown>[];
  /** All that the model has seen in this conversation, apart from the instructions. */
  context: ContextEntry[];
  /** How much audio has arrived, and how much of it was loud enough to be speech. */
  audioMs: number;
  speechMs: number;
  /** Sends the client any event. */
  send(event: object): void;
  /** Cuts the socket without a word or, given an error's type, ends it as the service does. */
  drop(error?: "max_duration" | "timeout"): void;
}

export interface VoiceState {
  queue: SpokenTurn[];
  /** Each secret's expiry, in seconds since 1970. */
  secrets: Map<string, number>;
  /** Those that can be resumed. */
  conversations: Map<string, ContextEntry[]>;
  connections: VoiceConnection[];
  violations: string[];
}
