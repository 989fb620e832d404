import type { Home, Redactor } from "@mnemo/home";
import type { Permissions, ToolResult, ToolSpec } from "@mnemo/tools";
import type { GuardContext } from "@mnemo/tools/internal/light";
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

/** The defaults of the hub's settings under `[limits]`. All but the first apply to each caller. */
export const LIMITS = {
  hub_callers: 32,
  hub_idle_seconds: 3600,
  hub_added_servers: 16,
  hub_subscriptions: 256,
  /** Of notifications, of log messages and of events. */
  hub_buffered: 200,
  hub_entry_characters: 8192,
  hub_questions: 32,
  hub_answer_seconds: 600,
  hub_calls: 64,
  hub_ended_tasks: 100,
  hub_result_characters: 2 ** 24,
  hub_timers: 100,
  /** How long a call waits with a server's request open before it becomes a task. It is not a setting. */
  blockedMs: 1500,
};

export type HubLimits = typeof LIMITS;
