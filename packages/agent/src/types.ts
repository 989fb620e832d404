import type { GatewayEntry, MnemoError, Settings } from "@mnemo/home";
import type { Toolbox } from "@mnemo/tools";

export interface Image {
  mime: string;
  base64: string;
}

/** A tool call of an earlier reply. */
export interface PastCall {
  name: string;
  arguments: string;
  result: string;
  failed?: boolean;
  /** It was not made through the toolbox, so the model is told of it in a quotation. */
  hosted?: boolean;
}

/** One turn of the context. */
export interface Message {
  id: string;
  role: "user" | "agent";
  text: string;
  /** Quoted data that goes before a user's text, in the user's role: recalled turns, attached files. */
  notes?: readonly string[];
  images?: readonly Image[];
  /** The tool calls that have been made in answer to a user's turn, in order. The model reads them after it. */
  calls?: readonly PastCall[];
}

/** A conversation stored at the provider. The caller keeps it, as JSON, from one reply to the next. */
export interface Chain {
  responseId: string;
  /** The last message that the provider holds. Only those after it need sending. */
  lastMessageId: string;
  /** Stands for the endpoint, account, model and instructions that it was started with. */
  fingerprint: string;
  contextTokens: number;
}

/** The MCP servers on offer, and what is wrong with the list. */
export interface ServerListing {
  servers: readonly GatewayEntry[];
  problems: readonly MnemoError[];
  /** When this changes, servers that have failed are tried again with the next reply. */
  revision?: string;
}

export interface ReplyRequest {
  instructions: string;
  /** The whole recent context, oldest first, ending with the user's turn. It is enough to rebuild a lost chain. */
  messages: readonly Message[];
  /** The id that the reply will have in later contexts. */
  replyId: string;
  tools: Toolbox;
  /** False withholds the provider's own tools, such as its web search. */
  hostedTools?: boolean;
  /** False withholds only xAI's searches and code interpreter, and leaves it the Collection and MCP servers. */
  xaiTools?: boolean;
  /** The id of an xAI Collection for the model to search. */
  collection?: string;
  /** Called before every request. A provider that calls MCP servers itself is told of the public ones. */
  listServers?(): ServerListing;
  /** Called before every request, with the model that is about to be asked. What it throws fails the reply. */
  beforeRequest?(target: ModelTarget): void;
  /** Whether the provider may keep this exchange. Without it, `chain` is not used. */
  store: boolean;
  chain?: Chain;
  /** Whether a gateway has waited for the user since this `performance.now()`. The provider's silence is then no stall. */
  awaitsUser?(since: number): boolean;
  signal: AbortSignal;
}

export interface Usage {
  inputTokens: number;
  cachedTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  /** Absent when the provider does not say. */
  costUsd?: number;
}

export interface ToolActivity {
  /** Unique within the reply. */
  id: string;
  name: string;
  /** The label of the MCP server, for a call that the provider makes to one. */
  server?: string;
  /** JSON or plain text. It may be empty until the call ends. */
  arguments: string;
  /** Counts the model's answers within the reply. Calls that it wrote together have the same one. */
  round?: number;
  /** Run by the provider rather than through the toolbox. */
  hosted: boolean;
}

export type Ending =
  | { outcome: "complete"; chain?: Chain }
  | { outcome: "cancelled" }
  | { outcome: "failed"; error: MnemoError };

export type AgentEvent =
  | { type: "text"; text: string }
  | ({ type: "tool-start" } & ToolActivity)
  /** `unfinished` marks a call that was given up before it ended, and `confidential` a result that is not to be kept. */
  | ({
      type: "tool-end";
      ok: boolean;
      result: string;
      unfinished?: boolean;
      confidential?: boolean;
    } & ToolActivity)
  /** Once for each distinct URL. */
  | { type: "citation"; url: string; title?: string }
  /** Once for each request to the provider, with the model that really answered. `provider` names a fallback. */
  | { type: "usage"; model: string; usage: Usage; provider?: string }
  /** The provider has begun to keep a response under this id, whether or not the reply completes. */
  | { type: "stored"; responseId: string; provider?: string; account?: string }
  /** `contextFull` says that the request's messages alone were more than the model's context holds. */
  | { type: "notice"; code: string; message: string; contextFull?: boolean }
  | ({ type: "end" } & Ending);

/** A model, ready to be asked. It holds no conversation state. */
export interface Agent {
  /** Never throws, and always finishes with exactly one `end`. */
  reply(request: ReplyRequest): AsyncIterable<AgentEvent>;
  listModels(signal?: AbortSignal): Promise<string[]>;
}

/** Which model to talk to, and where. */
export interface ModelTarget {
  provider: string;
  model: string;
  /** The wire format, such as `chat` or `responses`. */
  api: string;
  baseUrl: string;
  apiKey?: string;
  /** The variable that holds the key, for hints. */
  keyVariable?: string;
  reasoningEffort?: string;
  /** @internal Where the provider's stored accounts are, if it has any. They are used when there is no `apiKey`. */
  accounts?: { file: string; oauth?: OAuthClient };
  /** @internal The stored account that `apiKey` was taken from, for one request. */
  account?: { id: string; label: string; oauth: boolean };
}

export type OAuthClient = NonNullable<Settings["providers"][string]["oauth"]> & { secret?: string };

export interface VoiceSecret {
  token: string;
  /** Seconds since 1970. */
  expiresAt: number;
  /** The realtime WebSocket, with the model. */
  url: string;
}
