import { type GatewayLimits, raiseHint } from "../protocol/limits.js";
import type { GatewaySession } from "./session.js";

const SWEEP_MS = 60_000;
/** Many clients never end their sessions, so at the limit a session that has been idle this long is ended. */
const DISPLACEABLE_MS = 60_000;

const full = (count: string, setting: `gateway_${string}`): string =>
  `The gateway has ${count} sessions, which is its limit. End one first. ${raiseHint(setting)}`;

/** The live sessions, bounded in number and in age. */
export class SessionPool {
  readonly #byId = new Map<string, GatewaySession>();
  readonly #ending = new Set<Promise<void>>();
  readonly #sweeper: NodeJS.Timeout;
  #reserved = 0;

  constructor(private readonly limits: GatewayLimits) {
    const period = Math.min(SWEEP_MS, limits.sessionIdleMs, limits.sessionLifeMs);
    this.#sweeper = setInterval(() => this.#sweep(), period).unref();
  }

  use(id: string): GatewaySession | undefined {
    const session = this.#byId.get(id);
    if (session) session.lastUsed = performance.now();
    return session;
  }

  /** Returns why the session is kept out, if it is. */
  admit(session: GatewaySession): string | undefined {
    const { sessions, isolatedSessions } = this.limits;
    if (session.isolated && !this.#makeRoomForServer())
      return full(`${isolatedSessions} isolated`, "gateway_isolated_sessions");
    if (this.#byId.size >= sessions && !this.#displace([...this.#byId.values()]))
      return full(`${sessions}`, "gateway_sessions");
    this.#byId.set(session.id, session);
    return undefined;
  }

  /** Takes an isolated session's place, if there is one, for a server that belongs to no session. */
  reserve(): boolean {
    if (!this.#makeRoomForServer()) return false;
    this.#reserved++;
    return true;
  }

  release(): void {
    this.#reserved--;
  }

  end(session: GatewaySession): Promise<void> {
    this.#byId.delete(session.id);
    const ending = session.end().finally(() => this.#ending.delete(ending));
    this.#ending.add(ending);
    return ending;
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    for (const session of this.#byId.values()) void this.end(session);
    await Promise.all(this.#ending);
  }

  #makeRoomForServer(): boolean {
    const isolated = [...this.#byId.values()].filter((session) => session.isolated);
    return isolated.length + this.#reserved < this.limits.isolatedSessions || this.#displace(isolated);
  }

  #displace(candidates: GatewaySession[]): boolean {
    const [quietest] = candidates
      .filter((session) => !session.connected)
      .sort((a, b) => a.lastUsed - b.lastUsed);
    if (!quietest || performance.now() - quietest.lastUsed < DISPLACEABLE_MS) return false;
    void this.end(quietest);
    return true;
  }

  #sweep(): void {
    const now = performance.now();
    for (const session of this.#byId.values()) {
      if (session.connected) session.lastUsed = now;
      const awaited = session.calls.some((call) => call.reply.open);
      const tooOld = now - session.began > this.limits.sessionLifeMs && !awaited && !session.endsWithStream;
      if (tooOld || now - session.lastUsed > this.limits.sessionIdleMs) void this.end(session);
    }
  }
}
