import { type Home, runningHearth } from "@mnemo/home/internal";
import { poll } from "./poll.js";
import { stillRunning, stopLocal } from "./stop-local.js";
import { type FindOptions, findHearth, type HearthTarget } from "./target.js";

/** Stops the hearth that a home's frontends talk to, and waits until it has gone. Returns false if there was none. */
export async function stopHearth(home: Home, options: Pick<FindOptions, "onWarning"> = {}): Promise<boolean> {
  const remote = await remoteTarget(home, options);
  if (!remote) return stopLocal(home);
  await remote.withClient(async (client) => {
    let gone = false;
    client.on("connection", (state) => {
      gone = state === "closed";
    });
    await client.command({ name: "stop" });
    if (!(await poll(() => gone))) throw stillRunning("End it on its own host.");
  });
  return true;
}

async function remoteTarget(home: Home, options: FindOptions): Promise<HearthTarget | undefined> {
  try {
    const target = await findHearth(home, options);
    return target.local || (target.pairing && runningHearth(home)) ? undefined : target;
  } catch (error) {
    // A mistake in config.toml must not make this home's hearth unstoppable.
    if (runningHearth(home) && !home.env.MNEMO_HEARTH_HOST) return undefined;
    throw error;
  }
}
