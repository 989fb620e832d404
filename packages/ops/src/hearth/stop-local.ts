import { errorCode, type Home, MnemoError, runningHearth } from "@mnemo/home/internal";
import { poll, TIMEOUT_SECONDS } from "./poll.js";

/** Stops this home's hearth by a signal, which needs no token. Returns false if there was none. */
export async function stopLocal(home: Home): Promise<boolean> {
  const pid = runningHearth(home)?.pid;
  if (pid === undefined) return false;
  try {
    process.kill(pid, "SIGTERM");
  } catch (error) {
    if (errorCode(error) !== "ESRCH") throw error;
  }
  if (await poll(() => runningHearth(home)?.pid !== pid)) return true;
  throw stillRunning(`End it with \`kill -9 ${pid}\`. No acknowledged turn will be lost.`);
}

export const stillRunning = (hint: string): MnemoError =>
  new MnemoError(`The hearth has not stopped after ${TIMEOUT_SECONDS} seconds.`, {
    code: "hearth_stuck",
    hint,
  });
