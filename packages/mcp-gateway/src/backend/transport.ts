import type { RpcAnswer, RpcId, RpcMessage } from "../protocol/messages.js";

/** Carries messages to one run of a server: a process, or a session of an HTTP server. */
export interface ServerTransport {
  /** Never rejects. Resolves once later messages cannot overtake a notification. */
  send(message: RpcMessage): void | Promise<void>;
  close(): Promise<void>;
}

export interface ServerTransportEvents {
  /** `during` is the request on whose stream it came, where the transport can tell. */
  message(message: RpcMessage, during?: RpcId): void;
  /** The request will get no answer from the server. */
  failed(id: RpcId, answer: RpcAnswer): void;
  /** The server has forgotten the session. Requests under way still end one by one. */
  expired(): void;
  /** `reason` completes "The MCP server …". */
  closed(reason: string): void;
}

export type OpenServerTransport = (events: ServerTransportEvents) => ServerTransport;
