import type { IncomingHttpHeaders } from "node:http";

/** One piece of what the model saw, in the same form for both APIs. */
export interface ContextEntry {
  role: "system" | "user" | "assistant" | "call" | "result";
  /** A call reads `name(arguments)`. The parts of a message are joined by a blank line. */
  text: string;
  images?: string[];
  callId?: string;
}

export interface RecordedRequest {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
  /** All that the model saw, the stored chain included. Empty if the request broke a rule. */
  context: ContextEntry[];
  /** The tools that its MCP servers listed, each as `label/name`. */
  mcpTools: string[];
  status: number;
  responseId?: string;
  /** Settles when the answer has ended or the client has hung up. */
  closed: Promise<void>;
}
