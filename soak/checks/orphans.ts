import { until } from "../wait.js";
import { type Entry, entryOf, familyOf, signal } from "../world/proc.js";
import type { Verdict } from "./verdict.js";

/** A watchdog gives its family two seconds to end. The rest is for a busy machine. */
const GRACE_MS = 10_000;

const describe = ({ pid, command }: Entry): string => `Process ${pid} (${command.slice(0, 120).trim()})`;

/** Follows every process that descends from the run's, and notices one that lives on without them. */
export class Census {
  readonly #living = new Map<string, Entry & { ownedAt: number }>();
  readonly #orphans = new Map<string, string>();
  readonly #seconds = new Map<string, number>();
  readonly #began = { at: performance.now(), usage: process.cpuUsage() };

  constructor(private readonly roots: () => (number | undefined)[]) {
    setInterval(() => this.count(), 500);
  }

  /** The processes that have an owner now. Call it just before a kill, so that no child is overlooked. */
  count(): Entry[] {
    const now = performance.now();
    const owned = [...new Set(this.roots())].flatMap((pid) => (pid === undefined ? [] : familyOf(pid)));
    for (const entry of owned) {
      this.#living.set(entry.key, { ...entry, ownedAt: now });
      this.#seconds.set(entry.key, entry.seconds);
    }
    for (const [key, entry] of this.#living) {
      if (entry.ownedAt === now) continue;
      if (entryOf(entry.pid)?.key !== key) this.#living.delete(key);
      else if (now - entry.ownedAt > GRACE_MS)
        this.#orphans.set(key, `${describe(entry)} outlived its parent.`);
    }
    return owned;
  }

  /** The average use of processors so far, by these processes and this one. */
  cores(): number {
    const { user, system } = process.cpuUsage(this.#began.usage);
    const seconds = [...this.#seconds.values()].reduce((sum, more) => sum + more, (user + system) / 1e6);
    return seconds / ((performance.now() - this.#began.at) / 1000);
  }

  /** To be asked once all has been told to stop. */
  async verdict(): Promise<Verdict> {
    await until(() => this.#living.size === 0, { timeoutMs: GRACE_MS });
    for (const [key, entry] of this.#living) this.#orphans.set(key, `${describe(entry)} outlived the run.`);
    return { measured: `${this.#seconds.size} processes followed`, faults: [...this.#orphans.values()] };
  }

  killAll(): void {
    this.count();
    for (const entry of this.#living.values()) signal(entry, "SIGKILL");
  }
}
