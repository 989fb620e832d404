/**
 * `AbortSignal.timeout`, for a signal that may end up in `AbortSignal.any`. That holds its sources weakly, so Node 20
 * collects a timeout that nothing listens to, and it never fires.
 */
export function deadlineIn(ms: number): AbortSignal {
  const signal = AbortSignal.timeout(ms);
  signal.addEventListener("abort", () => {}, { once: true });
  return signal;
}
