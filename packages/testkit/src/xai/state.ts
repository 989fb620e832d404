import type { ServerResponse } from "node:http";
import type { FaultName } from "./faults.js";
import type { VoiceState } from "./realtime/state.js";
import type { ContextEntry, RecordedRequest } from "./recorded.js";
import type { ScriptedReply } from "./script.js";

export interface XaiOptions {
  /** The key to demand. With `null`, none is needed, as on a local server. */
  apiKey?: string | null;
  /** The key that Collections demand. */
  managementKey?: string;
  /** Called before each request is served. It may wait, and may give the name of a fault to answer with. */
  intercept?(request: RecordedRequest): FaultName | undefined | Promise<FaultName | undefined>;
  /** Further model names to serve. */
  models?: readonly string[];
  /** The longest prompt, at four characters a token. */
  contextTokens?: number;
  /** Refuses to store or continue responses. */
  zeroDataRetention?: boolean;
  /**
   * What Chat Completions lacks, as simpler servers do. `free-order` is any order but user, assistant, user.
   * Without `stream-errors`, a refused stream is accepted and then cut, as llama-cpp-python does.
   * Without `reasoning-with-tools`, tools need the effort `none`, as with OpenAI's newer models.
   */
  chatLacks?: readonly (
    | "tools"
    | "stream_options"
    | "vision"
    | "free-order"
    | "stream-errors"
    | "reasoning-with-tools"
  )[];
  /** Where on loopback a public MCP URL leads. Any other is unreachable, and no name is ever looked up. */
  reach?: (url: URL) => URL | undefined;
  /** Takes MCP URLs that are internal or not HTTPS, which xAI refuses. Only loopback ones can be reached. */
  allowInternalMcp?: boolean;
  /**
   * How an unreachable MCP server shows, since xAI's form is unknown: as a 400 (the default), as an error in
   * the stream, or as a failure of each call to it.
   */
  deadMcp?: "refusal" | "stream-error" | "failed-call";
  /** What the error says in that case. By default it gives the label and the URL. */
  deadMcpMessage?: string;
  /** The answer when nothing is scripted. By default, `You said: ` and the user's last text. */
  defaultReply?: ScriptedReply;
}

export interface Uploads {
  /** By id. */
  files: Map<string, { filename: string; text: string }>;
  /** Each collection's documents, by file id. One that is `PROCESSING` is `PROCESSED` after it has been asked about. */
  collections: Map<string, Map<string, "PROCESSING" | "PROCESSED" | "FAILED">>;
}

export interface State extends Uploads {
  options: XaiOptions;
  queue: ScriptedReply[];
  stored: Map<string, { response: object; context: ContextEntry[] }>;
  /** Every `encrypted_content` that was handed out. */
  sealed: Set<string>;
  voice: VoiceState;
}

export interface Exchange {
  state: State;
  request: RecordedRequest;
  response: ServerResponse;
}

export interface Route {
  method: string;
  /** Its groups are passed to `handle`. */
  path: RegExp;
  /** It takes the management key, and not the API key. */
  managed?: boolean;
  /** Returns a JSON body, or nothing if it has answered by itself. */
  handle(exchange: Exchange, ...groups: string[]): object | undefined | Promise<object | undefined>;
}
