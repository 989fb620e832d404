import { spawn } from "node:child_process";
import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  fileError,
  type Home,
  MnemoError,
  makeFolder,
  runningHearth,
  type Settings,
  withLock,
} from "@mnemo/home/internal";
import { dialable, isListening } from "@mnemo/ipc-protocol/node";
import { filePaths } from "../variables.js";
import { poll, TIMEOUT_SECONDS } from "./poll.js";

/** The command line that runs mnemo. */
export type Program = readonly [string, ...string[]];

/** Sees that this home has a listening hearth, which outlives the caller. Returns true if it started one. */
export async function launchHearth(
  home: Home,
  program: Program,
  wanted: Settings["hearth"],
  warn?: (message: string) => void,
): Promise<boolean> {
  const listening = (): boolean => runningHearth(home)?.port !== undefined;
  if (listening()) return false;
  // Commands that race take turns here, and all but the first find the work done.
  return withLock(home.path("launch.lock"), async () => {
    // The home may be claimed by a hearth that is starting, or by a forget that will let go of it.
    await poll(() => listening() || !runningHearth(home));
    // Another home's hearth may have the port. This machine's frontends find theirs through the home, on any port.
    const movable = wanted.port !== 0 && !home.env.MNEMO_HEARTH_PORT;
    const taken = movable && (await isListening(dialable(wanted.bind ?? wanted.host), wanted.port));
    const child = runningHearth(home) ? undefined : spawnHearth(home, program, taken ? ["--port", "0"] : []);
    // A child that has ended may have lost to a hearth started by other means, which is worth waiting for.
    const settled = await poll(() => listening() || (!child?.alive() && !runningHearth(home)));
    if (listening()) {
      const { pid, port } = runningHearth(home) ?? {};
      if (taken && pid === child?.pid)
        warn?.(
          `Port ${wanted.port} is in use, so this home's hearth listens on ${port}. Other machines will not find it there: for them, set hearth.port to a free port and restart it.`,
        );
      return pid === child?.pid;
    }
    const [cause, ...cure] = child?.failureLines() ?? [];
    const fallback = settled
      ? "It ended without a word."
      : `It is not ready after ${TIMEOUT_SECONDS} seconds.`;
    throw new MnemoError(`The hearth could not start. ${(settled && cause) || fallback}`, {
      code: "hearth_failed",
      hint: cure.join("\n") || "Run `mnemo hearth` to watch it start.",
    });
  });
}

function spawnHearth(
  home: Home,
  [command, ...args]: Program,
  flags: string[],
): { pid?: number; alive(): boolean; failureLines(): string[] } {
  const path = resolve(home.env.MNEMO_HEARTH_LOG_PATH || home.path("hearth.log"));
  const log = openLog(path);
  const start = fstatSync(log).size;
  const child = spawn(command, [...args, "hearth", ...flags], {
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
    failureLines() {
      const output = spawnFailure ?? readFileSync(path).subarray(start).toString();
      // What follows this prefix is a reported failure. Without it, all the output is the best clue.
      return (output.split(/^mnemo: /m).at(-1) ?? "").trim().split("\n");
    },
  };
}

function openLog(path: string): number {
  try {
    makeFolder(dirname(path));
    return openSync(path, "a", 0o600);
  } catch (cause) {
    throw fileError("write the hearth's log", path, cause);
  }
}
