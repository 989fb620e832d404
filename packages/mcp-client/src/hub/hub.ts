import { mapStrings } from "@mnemo/home/internal/portable";
import type { ToolSpec } from "@mnemo/tools";
import type { CallToolResult } from "@modelcontextprotocol/client";
import { HubCaller } from "./caller.js";
import { type HubLimits, type HubOptions, LIMITS } from "./options.js";
import { asFailure, asJson } from "./results.js";
import { activityTools } from "./tools/activity.js";
import { callTools } from "./tools/calls.js";
import { contentTools } from "./tools/content.js";
import { serverTools } from "./tools/servers.js";

const TOOLS = [...serverTools, ...callTools, ...contentTools, ...activityTools];
const SWEEP_MS = 60_000;
/** Many clients never end their sessions, so at the limit a caller that has been idle this long is released. */
const DISPLACEABLE_MS = 60_000;

/** The stdio caller, which is there for as long as the hub. */
const OWNER = Symbol("owner");

/** Offers every configured server's tools, resources and prompts through one fixed list of tools. */
export class Hub {
  readonly specs: readonly ToolSpec[] = TOOLS.map(({ spec }) => spec);
  readonly #callers = new Map<string | symbol, HubCaller>();
  readonly #leaving = new Set<Promise<void>>();
  readonly #limits: HubLimits;
  readonly #sweeper: NodeJS.Timeout;

  constructor(private readonly options: HubOptions) {
    const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
    this.#limits = { ...LIMITS, ...Object.fromEntries(given) };
    const idleMs = this.#limits.hub_idle_seconds * 1000;
    const sweep = (): void => {
      for (const id of this.#idleFor(idleMs)) this.release(id);
    };
    this.#sweeper = setInterval(sweep, Math.min(SWEEP_MS, idleMs)).unref();
  }

  /** Never rejects. Calls with the same `caller` share connections, buffers, tasks and timers, and no others do. */
  async call(name: string, args: unknown, signal: AbortSignal, caller?: string): Promise<CallToolResult> {
    const result = await this.#run(name, args, signal, caller ?? OWNER).catch(asFailure);
    const redactor = this.options.redactor();
    return mapStrings(result, (text) => redactor.redact(text));
  }

  /** Ends all that a caller has. Returns whether that included a task, timer, subscription or added server. */
  release(id: string | symbol): boolean {
    const caller = this.#callers.get(id);
    if (!caller) return false;
    const { expectsMore } = caller;
    const leaving = caller.close().finally(() => this.#leaving.delete(leaving));
    this.#callers.delete(id);
    this.#leaving.add(leaving);
    return expectsMore;
  }

  /** Resolves when every server that it started has gone. */
  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    for (const id of this.#callers.keys()) this.release(id);
    await Promise.all(this.#leaving);
  }

  async #run(name: string, args: unknown, signal: AbortSignal, id: string | symbol): Promise<CallToolResult> {
    const tool = TOOLS.find(({ spec }) => spec.name === name);
    if (!tool) throw new Error(`The hub has no tool ${name}. A server's tools are called with execute_tool.`);
    const caller = this.#callers.get(id) ?? this.#admit(id);
    caller.calls++;
    const result = await tool.run(args ?? {}, caller, signal).catch(asFailure);
    caller.calls--;
    caller.lastUsed = performance.now();
    // A cancelled call's result is never read, and what it took would be lost.
    const context = !signal.aborted && caller.takeContext();
    return context ? { ...result, content: [...result.content, ...asJson(context).content] } : result;
  }

  #admit(id: string | symbol): HubCaller {
    const callers = this.#limits.hub_callers;
    if (this.#callers.size >= callers) {
      const [longestIdle] = this.#idleFor(DISPLACEABLE_MS);
      if (!longestIdle)
        throw new Error(
          `The hub has ${callers} callers, which is its limit (hub_callers). Try again in a minute.`,
        );
      this.release(longestIdle);
    }
    const caller = new HubCaller(this.options, this.#limits);
    this.#callers.set(id, caller);
    return caller;
  }

  /** The callers that are not busy and have made no call for `ms`, longest idle first. */
  #idleFor(ms: number): (string | symbol)[] {
    return [...this.#callers]
      .filter(([id, caller]) => id !== OWNER && !caller.busy && performance.now() - caller.lastUsed >= ms)
      .sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
      .map(([id]) => id);
  }
}
