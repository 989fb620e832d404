import { spawn } from "node:child_process";
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileError, type Home, MnemoError, runningHearth, withLock } from "@mnemo/home";
import { filePaths } from "../variables.js";
import { PATIENCE_SECONDS, poll } from "./poll.js";

/** The command line that runs mnemo. */
export type Program = readonly [string, ...string[]];

/** Sees that this home has a listening hearth, which outlives the caller. Returns true if it started one. */
export async function launchHearth(home: Home, program: Program): Promise<boolean> {
  const listening = (): boolean => runningHearth(home)?.port !== undefined;
  if (listening()) return false;
  // Commands that race take turns here, and all but the first find the work done.
  return withLock(home.path("launch.lock"), async () => {
    // The home may be claimed by a hearth that is starting, or by a forget that will let go of it.
    await poll(() => listening() || !runningHearth(home));
    const child = runningHearth(home) ? undefined : spawnHearth(home, program);
    // A child that has ended may have lost to a hearth started by other means, which is worth waiting for.
    const settled = await poll(() => listening() || (!child?.alive() && !runningHearth(home)));
    if (listening()) return runningHearth(home)?.pid === child?.pid;
    const [cause, ...cure] = child?.lastWords() ?? [];
    const fallback = settled
      ? "It ended without a word."
      : `It is not ready after ${PATIENCE_SECONDS} seconds.`;
    throw new MnemoError(`The hearth could not start. ${(settled && cause) || fallback}`, {
      code: "hearth_failed",
      hint: cure.join("\n") || "Run `mnemo hearth` to watch it start.",
    });
  });
}

function spawnHearth(
  home: Home,
  [command, ...args]: Program,
): { pid?: number; alive(): boolean; lastWords(): string[] } {
  const path = resolve(home.env.MNEMO_HEARTH_LOG_PATH || home.path("hearth.log"));
  const log = openLog(path);
  const start = fstatSync(log).size;
  const child = spawn(command, [...args, "hearth"], {
    detached: true,
    stdio: ["ignore", log, log],
    // The daemon must not pin the folder that the user was in, so paths are handed over in full.
    cwd: home.dir,
    env: {
      ...home.env,
      MNEMO_HOME: home.dir,
      ...filePaths(home),
      MNEMO_HEARTH_LOG_PATH: path,
    },
  });
  closeSync(log);
  let spawnFailure: string | undefined;
  child.on("error", (error) => {
    spawnFailure = error.message;
  });
  child.unref();
  return {
    pid: child.pid,
    alive: () => child.exitCode === null && child.signalCode === null && !spawnFailure,
    lastWords() {
      const output = spawnFailure ?? readFileSync(path).subarray(start).toString();
      // What follows this prefix is a reported failure. Without it, all the output is the best clue.
      return (output.split(/^mnemo: /m).at(-1) ?? "").trim().split("\n");
    },
  };
}

function openLog(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return openSync(path, "a", 0o600);
  } catch (cause) {
    throw fileError("write the hearth's log", path, cause);
  }
}
