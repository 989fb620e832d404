import type { Home, Redactor } from "@mnemo/home";
import type { Permissions, ToolResult, ToolSpec } from "@mnemo/tools";
import type { GuardContext } from "@mnemo/tools/internal";
import type { ServerConfig } from "../server-config.js";

/** Tools that another process holds, and that it judges and audits itself. */
export interface RemoteTools {
  list(signal: AbortSignal): Promise<(ToolSpec & { server: string })[]>;
  /** Takes a `server` and a `name` from the list. */
  call(server: string, name: string, args: Record<string, unknown>, signal: AbortSignal): Promise<ToolResult>;
}

export interface HubOptions {
  home: Home;
  /** The configured servers. Asked for every call, so it must be cheap. */
  servers(): readonly ServerConfig[];
  permissions: Permissions;
  /** Stands in for `permissions.judge`, where another process asks the user. It must heed `wary`. */
  judge?: GuardContext["judge"];
  /** Who is asked for approval. By default nobody is. */
  user?: GuardContext["user"];
  redactor(): Redactor;
  remote?: RemoteTools;
  limits?: Partial<HubLimits>;
}

/** All but the first are for each caller. */
export const LIMITS = {
  callers: 32,
  idleMs: 3_600_000,
  addedServers: 16,
  subscriptions: 256,
  /** Of notifications, of log messages and of events. */
  buffered: 200,
  entryCharacters: 8192,
  questions: 32,
  answerMs: 600_000,
  /** How long a call waits with a question open before it becomes a task. */
  blockedMs: 1500,
  calls: 64,
  endedTasks: 100,
  resultCharacters: 2 ** 24,
  timers: 100,
};

export type HubLimits = typeof LIMITS;
