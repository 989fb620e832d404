import { existsSync } from "node:fs";
import { locateHome, runningHearth } from "@mnemo/home";
import { dialable, isListening } from "./hosts.js";
import type { HearthTarget } from "./target.js";

/**
 * Whether an address of this machine leads to a hearth that the home means to use in place of its own. A port
 * forwarded from another machine or a container looks local. Only a token given by hand is shown to it.
 */
export async function isForwarded(target: HearthTarget): Promise<boolean> {
  const { home } = target;
  const { host, port } = target.settings.hearth;
  if (!home.env.APP_AUTH_TOKEN || runningHearth(home)) return false;
  if (!(await isListening(dialable(host), port))) return false;
  const isOnlyClient = home.env.MNEMO_HEARTH_PORT && !existsSync(home.conversation);
  return (isOnlyClient || !(await servesLocalHome(target))) && !runningHearth(home);
}

/** A shell that exports the token gives it to every home, so a home's copy would be let in by the original's hearth. */
async function servesLocalHome(target: HearthTarget): Promise<boolean> {
  try {
    const { home, pid } = await target.command({ name: "status" });
    return runningHearth(locateHome({ MNEMO_HOME: home }))?.pid === pid;
  } catch {
    // The command that follows meets the same failure, and reports it.
    return false;
  }
}
