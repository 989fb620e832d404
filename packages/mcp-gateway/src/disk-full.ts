import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, toMnemoError } from "@mnemo/home";

const RETRY_MS = 500;

/** Does a write. While the disk is full it tries again, until `signal` aborts. */
export type DiskFullRetry = <T>(write: () => T | Promise<T>) => Promise<T>;

/** A gateway needs no disk space to serve calls, so a full disk is no reason to end it. */
export function retryingWhileDiskFull(signal: AbortSignal, log: (line: string) => void): DiskFullRetry {
  return async (write) => {
    for (let attempt = 0; ; attempt++) {
      try {
        return await write();
      } catch (error) {
        if (errorCode(error) !== "disk_full" || signal.aborted) throw error;
        if (attempt === 0) log(`${toMnemoError(error).message} The gateway waits for room.`);
        await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
      }
    }
  };
}
