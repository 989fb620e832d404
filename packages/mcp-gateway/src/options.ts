import type { Readable, Writable } from "node:stream";
import type { Redactor } from "@mnemo/home";
import type { AuditedCall, GatewayPolicy } from "@mnemo/tools";
import type { RegisterTools } from "./client-tools.js";
import type { GatewayLimits } from "./protocol/limits.js";

export interface CommandBackend {
  command: string;
  args: string[];
  /** Added to a small inherited environment. */
  env?: Record<string, string>;
  cwd?: string;
}

export interface UpstreamBackend {
  url: string;
  headers?: Record<string, string>;
}

/** A server in this process, which speaks as it would on stdio. */
export interface EmbeddedBackend {
  /** Returns a function that stops it. */
  serve(input: Readable, output: Writable): () => Promise<void>;
}

export type AuditRecord = Omit<AuditedCall, "server" | "origin">;

export interface GatewayOptions extends Partial<GatewayPolicy> {
  token: string;
  /** By default, any free port. */
  port?: number;
  backend: CommandBackend | UpstreamBackend | EmbeddedBackend;
  /** Gives each MCP session a server of its own, and likewise a 2026 call that overlaps another. */
  isolate?: boolean;
  relayRoots?: boolean;
  /** Globs of tool names. With none, every tool is allowed. */
  allow?: string[];
  /** Wins over `allow`. */
  deny?: string[];
  /** Asked for every message, so it must be cheap. The token is removed in any case. */
  redactor?: () => Redactor;
  /** With this, a client of `/sse` may register tools of its own, as those built on `@mcpc-tech/cmcp` do. */
  registerTools?: RegisterTools | undefined;
  /** Takes the server's stderr and the gateway's notices, with secrets removed. */
  log?(line: string): void;
  /** In place of `log`, takes what a command prints after its first answer, which may quote a call. */
  onOutput?(line: string): void;
  limits?: Partial<GatewayLimits>;
}
