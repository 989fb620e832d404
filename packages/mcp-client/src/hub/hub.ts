import type { ToolSpec } from "@mnemo/tools";
import { redactStrings } from "@mnemo/tools/internal";
import type { CallToolResult } from "@modelcontextprotocol/client";
import { Caller } from "./caller.js";
import { type HubLimits, type HubOptions, LIMITS } from "./options.js";
import { asFailure, asJson } from "./results.js";
import { activityTools } from "./tools/activity.js";
import { callTools } from "./tools/calls.js";
import { contentTools } from "./tools/content.js";
import { serverTools } from "./tools/servers.js";

const TOOLS = [...serverTools, ...callTools, ...contentTools, ...activityTools];
const SWEEP_MS = 60_000;
/** Many clients never end their sessions, so at the limit one that has been quiet this long makes room. */
const DISPLACEABLE_MS = 60_000;

/** The stdio caller, which is there for as long as the hub. */
const OWNER = Symbol("owner");

interface Seat {
  caller: Caller;
  calls: number;
  lastUsed: number;
}

/** All of MCP, and every server, behind a list of tools that never changes. */
export class Hub {
  readonly specs: readonly ToolSpec[] = TOOLS.map(({ spec }) => spec);
  readonly #seats = new Map<string | symbol, Seat>();
  readonly #leaving = new Set<Promise<void>>();
  readonly #limits: HubLimits;
  readonly #sweeper: NodeJS.Timeout;

  constructor(private readonly options: HubOptions) {
    const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
    this.#limits = { ...LIMITS, ...Object.fromEntries(given) };
    const idleMs = this.#limits.hub_idle_seconds * 1000;
    const sweep = (): void => {
      for (const id of this.#quietFor(idleMs)) this.release(id);
    };
    this.#sweeper = setInterval(sweep, Math.min(SWEEP_MS, idleMs)).unref();
  }

  /** Never rejects. Calls with the same `caller` share connections, buffers, tasks and timers, and no others do. */
  async call(name: string, args: unknown, signal: AbortSignal, caller?: string): Promise<CallToolResult> {
    const result = await this.#run(name, args, signal, caller ?? OWNER).catch(asFailure);
    return redactStrings(result, this.options.redactor());
  }

  /** Ends all that a caller has. Returns whether that included a task, timer, subscription or added server. */
  release(id: string | symbol): boolean {
    const caller = this.#seats.get(id)?.caller;
    if (!caller) return false;
    const { expectsMore } = caller;
    const leaving = caller.close().finally(() => this.#leaving.delete(leaving));
    this.#seats.delete(id);
    this.#leaving.add(leaving);
    return expectsMore;
  }

  /** Resolves when every server that it started has gone. */
  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    for (const id of this.#seats.keys()) this.release(id);
    await Promise.all(this.#leaving);
  }

  async #run(name: string, args: unknown, signal: AbortSignal, id: string | symbol): Promise<CallToolResult> {
    const tool = TOOLS.find(({ spec }) => spec.name === name);
    if (!tool) throw new Error(`The hub has no tool ${name}. A server's tools are called with execute_tool.`);
    const seat = this.#seats.get(id) ?? this.#admit(id);
    seat.calls++;
    const result = await tool.run(args ?? {}, seat.caller, signal).catch(asFailure);
    seat.calls--;
    seat.lastUsed = performance.now();
    // A cancelled call's result is never read, and what it took would be lost.
    const context = !signal.aborted && seat.caller.takeContext();
    return context ? { ...result, content: [...result.content, ...asJson(context).content] } : result;
  }

  #admit(id: string | symbol): Seat {
    const callers = this.#limits.hub_callers;
    if (this.#seats.size >= callers) {
      const [quietest] = this.#quietFor(DISPLACEABLE_MS);
      if (!quietest)
        throw new Error(
          `The hub has ${callers} callers, which is its limit (hub_callers). Try again in a minute.`,
        );
      this.release(quietest);
    }
    const seat = { caller: new Caller(this.options, this.#limits), calls: 0, lastUsed: performance.now() };
    this.#seats.set(id, seat);
    return seat;
  }

  /** The callers that await nothing, quietest first. */
  #quietFor(ms: number): (string | symbol)[] {
    const awaits = ({ caller, calls }: Seat): boolean =>
      calls > 0 || caller.tasks.busy || caller.timers.list().some(({ status }) => status === "active");
    return [...this.#seats]
      .filter(([id, seat]) => id !== OWNER && !awaits(seat) && performance.now() - seat.lastUsed >= ms)
      .sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
      .map(([id]) => id);
  }
}
