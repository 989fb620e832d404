import { randomUUID } from "node:crypto";
import { explain, jsonlStore, limitError } from "@mnemo/home/internal";
import * as z from "zod";
import type { Uses } from "../../core/feature/core.js";
import { momentOf } from "../../core/shared/dates.js";
import type { Notify } from "../inbox/feature.js";

const timerSchema = z.looseObject({
  id: z.string(),
  due: z.string().refine((due) => !Number.isNaN(Date.parse(due))),
  text: z.string(),
  /** The user's turn that led to it, with which it is forgotten. */
  turn_id: z.string().optional(),
});

export type Timer = z.infer<typeof timerSchema>;

export const timerStore = jsonlStore({
  name: "timers.jsonl",
  schema: timerSchema,
  forget: { line: "timer", link: "turn_id" },
});

/** A timeout does not advance while the machine sleeps, so the clock is read at least this often. */
const LONGEST_WAIT_MS = 30_000;

type TimerParts = Uses<"home" | "now" | "settings" | "warnings"> & { notify: Notify };

/** The agent's timers. Nothing but the file holds them, so a restart loses none and `forget` leaves none. */
export class Timers {
  readonly #parts: TimerParts;
  #timeout: NodeJS.Timeout | undefined;
  #firing: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(parts: TimerParts) {
    this.#parts = parts;
  }

  /** The soonest first. */
  list(): Timer[] {
    return timerStore.read(this.#parts.home).sort((a, b) => Date.parse(a.due) - Date.parse(b.due));
  }

  /** Resolves once it is synced. */
  async set(due: Date, text: string, turnId?: string): Promise<Timer> {
    const { lastGood, redactor } = this.#parts.settings;
    const id = randomUUID().slice(0, 8);
    const timer = { id, due: due.toISOString(), text: redactor.redact(text), turn_id: turnId };
    const { event_bytes: bytes, timers: most } = lastGood.limits;
    if (Buffer.byteLength(eventOf(timer).text) > bytes)
      throw limitError(`A timer's event may take ${bytes} bytes.`, "Shorten the message", "event_bytes");
    await timerStore.locked(this.#parts.home, (timers) => {
      if (timers.length >= most)
        throw limitError(`At most ${most} timers may be set.`, "Delete one", "timers");
      timerStore.write(this.#parts.home, [...timers, timer]);
    });
    this.watch();
    return timer;
  }

  delete(id: string): Promise<Timer | undefined> {
    return timerStore.locked(this.#parts.home, () => this.#remove(id));
  }

  /** Fires what is due, and waits for the rest. */
  watch(): void {
    this.#firing = this.#firing.then(async () => {
      const waitMs = await this.#fireDue().catch((error: unknown) => {
        this.#parts.warnings.raise(`A timer could not fire, and will be tried again. ${explain(error)}`);
        return LONGEST_WAIT_MS;
      });
      clearTimeout(this.#timeout);
      if (waitMs !== undefined && !this.#closed)
        this.#timeout = setTimeout(() => this.watch(), Math.min(waitMs, LONGEST_WAIT_MS)).unref();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timeout);
    await this.#firing;
  }

  /** Resolves to the time until the next timer, if there is one. */
  async #fireDue(): Promise<number | undefined> {
    for (let [next] = this.list(); next && !this.#closed; [next] = this.list()) {
      const { id, due } = next;
      const waitMs = Date.parse(due) - this.#parts.now().getTime();
      if (waitMs > 0) return waitMs;
      await timerStore.locked(this.#parts.home, async (timers) => {
        const timer = timers.find((each) => each.id === id);
        // In this order a crash repeats the event, which its id makes harmless, and never loses it.
        if (timer) await this.#parts.notify(eventOf(timer));
        this.#remove(id);
      });
    }
    return undefined;
  }

  #remove(id: string): Timer | undefined {
    const timers = this.list();
    const at = timers.findIndex((each) => each.id === id);
    if (at >= 0) timerStore.write(this.#parts.home, timers.toSpliced(at, 1));
    return timers[at];
  }
}

const eventOf = ({ id, due, text }: Timer) => ({
  id: `timer-${id}`,
  source: "timer",
  text: `${text} (due ${momentOf(due)})`,
});
