import type { Readable, Writable } from "node:stream";
import type { Redactor } from "@mnemo/home";
import type { RegisterTools } from "./client-tools.js";
import type { GatewayLimits } from "./protocol/limits.js";

export interface Command {
  command: string;
  args: string[];
  /** Added to a small inherited environment. */
  env?: Record<string, string>;
  cwd?: string;
}

export interface Upstream {
  url: string;
  headers?: Record<string, string>;
}

/** A server in this process, which speaks as it would on stdio. */
export interface Embedded {
  /** Returns the way to stop it. */
  serve(input: Readable, output: Writable): () => Promise<void>;
}

export interface AuditRecord {
  /** When the call arrived. */
  ts: Date;
  /** As `authorize` is given it. */
  tool: string;
  arguments: unknown;
  /** `error` is the server's own answer; `failed` means that it gave none; `started`, that it is still running. */
  outcome: "ok" | "error" | "denied" | "cancelled" | "failed" | "started";
  durationMs: number;
  /** Shared by a slow call's two records. */
  id?: string | undefined;
  /** As `authorize` gave them, or `auto` for a call that skipped it. */
  decision?: string | undefined;
  rule?: string | undefined;
}

export type ListName = "list_resources" | "list_resource_templates" | "list_prompts";

export type Authorization = Pick<AuditRecord, "decision" | "rule"> &
  (
    | {
        allowed: true;
        /** Sees how the call ended. A text that it resolves to is sent in place of the result. */
        review?(result: { text: string; isError: boolean }): Promise<string | undefined>;
      }
    | { allowed: false; reason: string }
  );

export interface GatewayOptions {
  token: string;
  /** By default, any free port. */
  port?: number;
  backend: Command | Upstream | Embedded;
  /** Gives each MCP session a server of its own, and likewise a 2026 call that overlaps another. */
  isolate?: boolean;
  relayRoots?: boolean;
  /** Globs of tool names. With none, every tool is allowed. */
  allow?: string[];
  /** Wins over `allow`. */
  deny?: string[];
  /** Asked for every message, so it must be cheap. The token is removed in any case. */
  redactor?: () => Redactor;
  /**
   * Asked before each tool call that the globs allow, and before any other request but a list or a task's follow-up.
   * Such a request has its `method`, and its `tool` is `read_resource`, `subscribe_resource`, `get_prompt`,
   * `complete_argument` or, for an unknown method, `mcp_request`. The signal aborts when the caller gives up.
   */
  authorize?(call: {
    tool: string;
    arguments: unknown;
    method?: string;
    signal: AbortSignal;
  }): Promise<Authorization>;
  /** While it is true of a list, callers are given that list empty. */
  hides?(list: ListName): boolean;
  /** Asked before `authorize`. While it is true a call skips that, and costs nothing more. */
  waived?(): boolean;
  /** False if `authorize` never asks a person, so that going public still gets its warning. */
  asks?: boolean;
  /** Told of each call that `authorize` covers as it ends, and also once it has run for a second. Secrets are removed. */
  audit?(record: AuditRecord): void;
  /** With this, a client of `/sse` may register tools of its own, as those built on `@mcpc-tech/cmcp` do. */
  registerTools?: RegisterTools | undefined;
  /** Takes the server's stderr and the gateway's notices, with secrets removed. */
  log?(line: string): void;
  /** In place of `log`, takes what a command prints after its first answer, which may quote a call. */
  onOutput?(line: string): void;
  limits?: Partial<GatewayLimits>;
}
