import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for a busy machine. */
const TIMEOUT_MS = 30_000;

/** The first truthy value of `look`, or `undefined` if none comes in time. */
export async function until<T>(
  look: () => T | Promise<T>,
  { timeoutMs = TIMEOUT_MS, everyMs = 100 } = {},
): Promise<T | undefined> {
  for (const deadline = performance.now() + timeoutMs; performance.now() < deadline; await sleep(everyMs)) {
    const value = await look();
    if (value) return value;
  }
  return undefined;
}

/** Sleeps, and tells whether it did so without `signal` aborting. */
export const pause = (ms: number, signal: AbortSignal): Promise<boolean> =>
  sleep(ms, true, { signal }).catch(() => false);
