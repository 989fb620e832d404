import { errorCode, type Home, locateHome, MnemoError, runningHearth } from "@mnemo/home";
import { tell } from "../terminal/output.js";
import { PATIENCE_SECONDS, poll } from "./poll.js";
import { findTarget, type Target, withHearth } from "./target.js";

export async function stopHearth(): Promise<void> {
  const home = locateHome();
  const remote = await remoteTarget(home);
  if (remote) await stopRemote(remote);
  else if (!(await stopLocal(home))) return tell(`No hearth is running for ${home.dir}.`);
  tell("The hearth has stopped.");
}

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

async function stopRemote(target: Target): Promise<void> {
  await withHearth(target, async (client) => {
    let gone = false;
    client.on("connection", (state) => {
      gone = state === "closed";
    });
    await client.command({ name: "stop" });
    if (!(await poll(() => gone))) throw stillRunning("End it on its own host.");
  });
}

async function remoteTarget(home: Home): Promise<Target | undefined> {
  try {
    const target = await findTarget(home);
    return target.local || (target.pairing && runningHearth(home)) ? undefined : target;
  } catch (error) {
    // A mistake in config.toml must not make this home's hearth unstoppable.
    if (runningHearth(home) && !home.env.MNEMO_HEARTH_HOST) return undefined;
    throw error;
  }
}

const stillRunning = (hint: string): MnemoError =>
  new MnemoError(`The hearth has not stopped after ${PATIENCE_SECONDS} seconds.`, {
    code: "hearth_stuck",
    hint,
  });
