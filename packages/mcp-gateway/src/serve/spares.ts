import { CANCEL_GRACE_MS, canCauseMessages } from "../backend/attribution.js";
import { Backend, type BackendOptions } from "../backend/backend.js";
import type { RelayedCall } from "../backend/call.js";
import type { RpcAnswer } from "../protocol/messages.js";
import type { SessionPool } from "./sessions.js";

const IDLE_MS = 60_000;

/** With `--isolate`, gives a call that has no session a spare server if the shared one is busy. Each counts as an isolated session. */
export class SpareServers {
  readonly #all = new Set<Backend>();
  readonly #idle = new Map<Backend, NodeJS.Timeout>();
  #callsOnShared = 0;
  #closed = false;

  constructor(
    private readonly shared: Backend,
    private readonly options: BackendOptions,
    private readonly sessions: SessionPool,
    private readonly isolate: boolean,
  ) {}

  /** The shared server is the first choice, so that calls in turn see one state, and also the last resort. */
  async run(
    method: string,
    call: RelayedCall,
    work: (backend: Backend) => Promise<RpcAnswer>,
  ): Promise<RpcAnswer> {
    // A modern server says which call each of its requests is for, so it needs no spare.
    if (!this.isolate || this.shared.server.era === "modern" || !canCauseMessages(method))
      return work(this.shared);
    const spare = this.#callsOnShared > 0 ? await this.#take() : undefined;
    if (!spare) this.#callsOnShared++;
    const answer = await work(spare ?? this.shared);
    if (!spare && call.cancelled) setTimeout(() => this.#callsOnShared--, CANCEL_GRACE_MS).unref();
    else if (!spare) this.#callsOnShared--;
    else if (call.cancelled) void this.#end(spare);
    else this.#idle.set(spare, setTimeout(() => this.#end(spare), IDLE_MS).unref());
    return answer;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#all].map((spare) => this.#end(spare)));
  }

  async #take(): Promise<Backend | undefined> {
    const [idle] = this.#idle.keys();
    if (idle) {
      this.#wake(idle);
      return idle;
    }
    if (this.#closed || !this.sessions.reserve()) return undefined;
    const spare = new Backend(this.options, "legacy");
    this.#all.add(spare);
    return spare.start().then(
      () => spare,
      () => this.#end(spare).then(() => undefined),
    );
  }

  #wake(spare: Backend): void {
    clearTimeout(this.#idle.get(spare));
    this.#idle.delete(spare);
  }

  async #end(spare: Backend): Promise<void> {
    this.#wake(spare);
    await spare.close();
    if (this.#all.delete(spare)) this.sessions.release();
  }
}
