import { setTimeout as sleep } from "node:timers/promises";

export const TIMEOUT_SECONDS = 30;

/** Waits for another process to do its part. Returns false if it has not done so in time. */
export async function poll(condition: () => boolean): Promise<boolean> {
  const deadline = performance.now() + TIMEOUT_SECONDS * 1000;
  while (!condition()) {
    if (performance.now() > deadline) return false;
    await sleep(10);
  }
  return true;
}
