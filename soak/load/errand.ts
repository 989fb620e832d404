import { pause, until } from "../wait.js";

const BETWEEN_MS = 5000;
const RETRY_MS = 2000;

export interface Errand {
  readonly done: number;
  /** Starts no more, and tells whether the one in hand came to its end. */
  finish(): Promise<boolean>;
}

/** Does one numbered job after another. Each is attempted until it succeeds, as its user would. */
export function repeat(attempt: (job: number) => Promise<boolean>): Errand {
  const finishing = new AbortController();
  let done = 0;
  let finished = false;
  void (async () => {
    do {
      await until(() => attempt(done), { everyMs: RETRY_MS, timeoutMs: Number.POSITIVE_INFINITY });
      done++;
    } while (await pause(BETWEEN_MS, finishing.signal));
    finished = true;
  })();
  return {
    get done() {
      return done;
    },
    async finish() {
      finishing.abort();
      return (await until(() => finished, { timeoutMs: 60_000 })) === true;
    },
  };
}
