import type { Fields } from "./protocol/messages.js";

export interface ClientTool {
  name: string;
  description: string;
  inputSchema: Fields;
  /** Runs it on the client, and resolves to whatever its function returned. Rejects if that threw, or the client left. */
  run(values: Fields, signal: AbortSignal): Promise<unknown>;
}

/** A client's tools, for as long as a registry holds them. */
export interface Registration {
  /** The names that were taken. The client is told of the others as conflicts. */
  accepted: string[];
  /** The call to the gateway's own server that reaches one of them, so that a puppet has no way round the policy. */
  route(name: string, values: unknown): { name: string; arguments: unknown };
  withdraw(): void;
}

/** Takes the tools that a client offers. The client is told why it rejects. */
export type RegisterTools = (clientId: string, tools: ClientTool[]) => Promise<Registration>;
