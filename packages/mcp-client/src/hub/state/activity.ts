import { EventEmitter, once } from "node:events";
import { deadlineIn } from "@mnemo/home/internal";
import type { HubLimits } from "../options.js";

export const now = (): string => new Date().toISOString();

/** Keeps the newest entries, and counts those that it drops. */
export class RingBuffer<Item> {
  #entries: Item[] = [];
  #dropped = 0;

  constructor(private readonly most: number) {}

  push(entry: Item): void {
    if (this.#entries.push(entry) <= this.most) return;
    this.#entries.shift();
    this.#dropped++;
  }

  get size(): number {
    return this.#entries.length;
  }

  /** Returns the entries and empties it. If any were dropped, their count comes first. */
  take(): (Item | { dropped: number })[] {
    const taken = this.#dropped > 0 ? [{ dropped: this.#dropped }, ...this.#entries] : this.#entries;
    this.#entries = [];
    this.#dropped = 0;
    return taken;
  }
}

/** What has happened to one caller that it has not yet been told. */
export class ActivityFeed {
  readonly notifications: RingBuffer<object>;
  readonly logs: RingBuffer<object>;
  readonly events: RingBuffer<{ type: string; server: string | undefined; createdAt: string; data: unknown }>;
  readonly #emitter = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly limits: HubLimits,
    private readonly redact: (text: string) => string,
  ) {
    this.notifications = new RingBuffer(limits.hub_buffered);
    this.logs = new RingBuffer(limits.hub_buffered);
    this.events = new RingBuffer(limits.hub_buffered);
  }

  /** A log message is no event, or `await_activity` would return at every line of a server's log. */
  recordNotification(
    server: string,
    { method, params }: { method: string; params?: Record<string, unknown> },
  ): void {
    if (method === "notifications/message") {
      const [level, logger, data] = [params?.level, params?.logger, params?.data].map((part) =>
        this.#clip(part),
      );
      this.logs.push({ server, level, logger, timestamp: now(), data });
      return;
    }
    const heard = { method: this.#clip(method), params: this.#clip(params) };
    this.notifications.push({ server, timestamp: now(), ...heard });
    this.recordEvent("notification", server, { method });
  }

  recordEvent(type: string, server: string | undefined, data: object): void {
    this.events.push({ type, server, createdAt: now(), data: this.#clip(data) });
    this.#emitter.emit("event");
  }

  /** Resolves at the next event, after `ms`, or when the signal aborts. */
  async next(ms: number, signal: AbortSignal): Promise<void> {
    await once(this.#emitter, "event", {
      signal: AbortSignal.any([signal, deadlineIn(Math.ceil(ms))]),
    }).catch(() => {});
  }

  #clip(value: unknown): unknown {
    const json = JSON.stringify(value) ?? "";
    const most = this.limits.hub_entry_characters;
    if (json.length <= most) return value;
    // Secrets go first, since half of one would not be known. A bare slice would keep the whole text alive.
    return { cutFrom: json.length, start: Buffer.from(this.redact(json).slice(0, most)).toString() };
  }
}
