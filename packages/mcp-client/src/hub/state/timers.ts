import { randomUUID } from "node:crypto";
import { type ActivityFeed, now } from "./activity.js";

interface HubTimer {
  id: string;
  message: string;
  durationMs: number;
  status: "active" | "expired";
  createdAt: string;
  expiresAt: string;
}

/** One caller's timers. They end with it. */
export class HubTimers {
  readonly #all = new Map<string, { timer: HubTimer; handle: NodeJS.Timeout }>();
  #unreported: { id: string; message: string; expiredAt: string }[] = [];

  constructor(
    private readonly activity: ActivityFeed,
    private readonly most: number,
  ) {}

  set(durationMs: number, message: string): HubTimer {
    if (this.#all.size >= this.most) {
      const oldest = this.list().find(({ status }) => status === "expired");
      if (!oldest)
        throw new Error(`You have ${this.most} timers, which is the limit (hub_timers). Delete one first.`);
      this.delete(oldest.id);
    }
    const id = randomUUID();
    const expiresAt = new Date(Date.now() + durationMs).toISOString();
    const timer: HubTimer = { id, message, durationMs, status: "active", createdAt: now(), expiresAt };
    const fire = (): void => {
      timer.status = "expired";
      this.#unreported.push({ id, message, expiredAt: now() });
      this.activity.recordEvent("timer_expired", undefined, { id, message });
    };
    this.#all.set(id, { timer, handle: setTimeout(fire, durationMs).unref() });
    return timer;
  }

  list(): HubTimer[] {
    return [...this.#all.values()].map(({ timer }) => timer);
  }

  get(id: string): HubTimer {
    const found = this.#all.get(id);
    if (!found) throw new Error(`There is no timer ${id}. See list_timers.`);
    return found.timer;
  }

  delete(id: string): HubTimer {
    const timer = this.get(id);
    clearTimeout(this.#all.get(id)?.handle);
    this.#all.delete(id);
    return timer;
  }

  /** Those that have fired since it was last asked. */
  takeExpired(): object[] {
    const expired = this.#unreported;
    this.#unreported = [];
    return expired;
  }

  close(): void {
    for (const id of this.#all.keys()) this.delete(id);
  }
}
