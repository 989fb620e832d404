import { isDeepStrictEqual } from "node:util";
import { type CallContext, nobody, type Tool } from "@mnemo/tools";
import type { CallToolResult, CreateMessageResult, ElicitResult } from "@modelcontextprotocol/client";
import { renderResult } from "../results/render.js";
import type { ServerConfig } from "../server-config.js";
import { CallerConnection, type JudgedTool } from "./caller-connection.js";
import type { HubLimits, HubOptions } from "./options.js";
import { fromToolResult } from "./results.js";
import { ActivityFeed } from "./state/activity.js";
import { PendingServerRequests } from "./state/questions.js";
import { HubTasks } from "./state/tasks.js";
import { HubTimers } from "./state/timers.js";

/** All that the hub holds for one caller. Nothing in it is shared, not even a connection. */
export class HubCaller {
  readonly activity: ActivityFeed;
  readonly samplings: PendingServerRequests<CreateMessageResult>;
  readonly elicitations: PendingServerRequests<ElicitResult>;
  readonly tasks: HubTasks;
  readonly timers: HubTimers;
  readonly added = new Map<string, ServerConfig>();
  /** Configured servers that it has removed from its own view. */
  readonly removed = new Set<string>();
  readonly connections = new Map<string, CallerConnection>();
  /** Its calls of the hub that have not returned. */
  calls = 0;
  lastUsed = performance.now();
  #closed = false;

  constructor(
    readonly options: HubOptions,
    readonly limits: HubLimits,
  ) {
    this.activity = new ActivityFeed(limits, (text) => options.redactor().redact(text));
    this.samplings = new PendingServerRequests("sampling", this.activity, limits);
    this.elicitations = new PendingServerRequests("elicitation", this.activity, limits);
    this.tasks = new HubTasks(this.activity, limits);
    this.timers = new HubTimers(this.activity, limits.hub_timers);
  }

  /** The servers that it may use now. A connection to any other is ended. */
  servers(): ServerConfig[] {
    const configured = this.options.servers();
    const usable = [
      ...configured.filter(
        ({ name, enabled, unapproved }) => enabled && !unapproved && !this.removed.has(name),
      ),
      ...[...this.added.values()].filter(({ name }) => !configured.some((other) => other.name === name)),
    ];
    for (const [name, { config }] of this.connections)
      if (!usable.some((other) => other === config || isDeepStrictEqual(other, config)))
        void this.disconnect(name);
    return usable;
  }

  /** Starts no process yet. */
  connectionTo(name: string): CallerConnection {
    if (this.#closed) throw new Error("The caller has left.");
    const config = this.servers().find((server) => server.name === name);
    if (!config) throw new Error(`There is no server ${name}. See list_servers.`);
    let server = this.connections.get(name);
    server ??= new CallerConnection(config, this.options, this.activity, {
      sample: (params, signal) => this.tasks.whileAsked(name, this.samplings.ask(name, params, signal)),
      elicit: (params, signal) =>
        this.tasks.whileAsked(name, this.elicitations.ask(name, { mode: "form", ...params }, signal)),
    });
    this.connections.set(name, server);
    return server;
  }

  async disconnect(name: string): Promise<void> {
    const server = this.connections.get(name);
    this.connections.delete(name);
    await server?.close();
  }

  /** Does `work` as a call of `tool`, under the policy, the hooks and the audit log. Its result keeps its form. */
  async guard(
    tool: JudgedTool,
    args: unknown,
    options: { signal: AbortSignal; progress?: CallContext["progress"]; wary?: boolean },
    work: (context: CallContext) => Promise<CallToolResult>,
  ): Promise<CallToolResult> {
    const { permissions, user = nobody, judge } = this.options;
    let whole: CallToolResult | undefined;
    let rendered: unknown;
    const run: Tool["run"] = async (_args, _signal, context) => {
      whole = await work(context);
      const result = renderResult(whole);
      rendered = result;
      return result;
    };
    const context = { origin: "gateway", user, judge, ...options } as const;
    const result = await permissions.guard({ description: "", parameters: {}, ...tool, run }, args, context);
    return whole && result === rendered ? whole : fromToolResult(result);
  }

  get pending(): { sampling: number; elicitation: number } {
    return { sampling: this.samplings.size, elicitation: this.elicitations.size };
  }

  /** Whether a call, a task or a timer of its own is still running. */
  get busy(): boolean {
    return this.calls > 0 || this.tasks.busy || this.timers.list().some(({ status }) => status === "active");
  }

  /** Whether it has begun something that only a later call could use. */
  get expectsMore(): boolean {
    const watches = [...this.connections.values()].some(({ watching }) => watching > 0);
    return watches || this.added.size + this.tasks.list().length + this.timers.list().length > 0;
  }

  /** What to append to its next result, if anything. Each expired timer and notification is reported once. */
  takeContext(): object | undefined {
    const asked = this.samplings.size + this.elicitations.size > 0;
    const expired = this.timers.takeExpired();
    const notifications = this.activity.notifications.take();
    if (!asked && expired.length + notifications.length === 0) return undefined;
    return {
      ...(asked && { pending_client: this.pending }),
      ...(expired.length > 0 && { expired_timers: expired }),
      ...(notifications.length > 0 && { notifications }),
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.timers.close();
    this.tasks.close();
    await Promise.all([...this.connections.keys()].map((name) => this.disconnect(name)));
  }
}
