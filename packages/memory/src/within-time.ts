/** The longest delay that a timer takes. */
export const FOREVER_MS = 2 ** 31 - 1;

/** Gives `undefined` if `work` outlasts the time limit, and leaves it running. Until then the process is kept alive. */
export function inTime<T>(work: Promise<T>, timeoutMs = FOREVER_MS): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.min(Math.max(0, timeoutMs), FOREVER_MS));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
