import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import type { Environment } from "../home.js";
import { startWatchdog } from "./watchdog.js";

// execa's clean-up runs in this process, so it does nothing when this process is killed.

export interface TetherOptions {
  /** The child's whole environment, but for one `MNEMO_TETHER_…` variable that marks its descendants. */
  env: Environment;
  cwd?: string | undefined;
  /** The time between SIGTERM and SIGKILL. A quarter of it is first allowed for ending on closed input. */
  graceMs?: number | undefined;
}

export interface Tethered {
  /** A command that cannot be run is this child's `error` event, which needs a listener. */
  readonly child: ChildProcessWithoutNullStreams;
  /** Resolves when the child and its descendants have gone. Safe to call again, or after the child's exit. */
  stop(): Promise<void>;
}

/** Starts a child that, with its descendants, outlives neither its own exit, `stop()`, nor this process. */
export function spawnTethered(command: string, args: readonly string[], options: TetherOptions): Tethered {
  const { env, cwd, graceMs = 2000 } = options;
  const mark = `MNEMO_TETHER_${randomBytes(12).toString("hex")}`;
  const watchdog = startWatchdog(`${mark}=1`, graceMs);

  let child: ChildProcessWithoutNullStreams;
  try {
    child = spawn(command, args, { cwd, env: { ...env, [mark]: "1" }, detached: true });
  } catch (error) {
    void watchdog.release();
    throw error;
  }
  // A write that loses the race with the child's end is reported by that end.
  child.stdin?.on("error", () => {});
  if (child.pid === undefined) {
    void watchdog.release();
    return { child, stop: watchdog.release };
  }

  watchdog.watch(child.pid);
  const gone = new Promise((resolve) => child.once("exit", resolve)).then(watchdog.release);

  return {
    child,
    async stop() {
      child.stdin.end();
      // The last kill matters only if something has ended the watchdog.
      const insist = setTimeout(() => watchdog.release().then(() => child.kill("SIGKILL")), graceMs / 4);
      await gone;
      clearTimeout(insist);
    },
  };
}
