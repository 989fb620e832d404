import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { statSync } from "node:fs";
import { Socket } from "node:net";
import { errorCode, startWatchdog, type Watchdog } from "@mnemo/home/internal";
import type { Command, CommandResult } from "./host.js";

const GRACE_MS = 2000;
/** A process left in the background holds the pipes open. Its step ends this long after the shell has. */
const DRAIN_MS = 100;

/**
 * Runs one run's commands. Each bears a mark in its environment, by which a single watchdog finds them all if this
 * process dies. A watchdog for each would double the cost of a step.
 */
export class Bash {
  readonly #variable = `MNEMO_TETHER_${randomBytes(12).toString("hex")}`;
  #watchdog: Watchdog | undefined;
  #count = 0;
  readonly #outputBytes: number;

  constructor(outputBytes: number) {
    this.#outputBytes = outputBytes;
  }

  async run({ script, env, cwd, input }: Command, signal: AbortSignal): Promise<CommandResult> {
    if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
      return { output: "", failure: `cannot run in ${cwd}, which is not a folder` };
    this.#watchdog ??= startWatchdog(`${this.#variable}=`, GRACE_MS);
    const mark = `${++this.#count}.`;
    // One pipe keeps the two streams in order. Without --norc, bash takes a socket on stdin for a remote login.
    const child = spawn("bash", ["--norc", "-c", `exec 2>&1; ${script}`], {
      cwd,
      env: { ...env, [this.#variable]: mark },
      detached: true,
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    });
    child.stdin?.on("error", () => {}).end(input);

    let stopping: Promise<void> | undefined;
    const stop = (): void => {
      stopping ??= endProcessTree(child, `${this.#variable}=${mark}`);
    };
    const chunks: Buffer[] = [];
    let room = this.#outputBytes;
    const keep = (chunk: Buffer): void => {
      room -= chunk.length;
      if (room < 0) stop();
      else chunks.push(chunk);
    };
    const pipes = [child.stdout, child.stderr];
    for (const pipe of pipes) pipe?.on("data", keep);
    signal.addEventListener("abort", stop);
    try {
      const failure = await ending(child);
      await stopping;
      if (room < 0)
        return {
          output: "",
          failure: `wrote more than ${this.#outputBytes} bytes. Send its output to a file, or raise limits.recipe_output_bytes`,
        };
      return { output: Buffer.concat(chunks).toString(), failure: failure ?? (stopping && "was stopped") };
    } finally {
      signal.removeEventListener("abort", stop);
      for (const pipe of pipes)
        if (pipe instanceof Socket && !pipe.destroyed) pipe.off("data", keep).resume().unref();
    }
  }

  /** What steps have left in the background, such as a server, lives on unless the run was interrupted. */
  async close({ interrupted }: { interrupted: boolean }): Promise<void> {
    await (interrupted ? this.#watchdog?.release() : this.#watchdog?.dismiss());
  }
}

async function endProcessTree({ pid }: ChildProcess, mark: string): Promise<void> {
  if (pid === undefined) return;
  const watchdog = startWatchdog(mark, GRACE_MS);
  watchdog.watch(pid);
  await watchdog.release();
}

/** Resolves, once its output is read, with how the child failed. */
async function ending(child: ChildProcess): Promise<string | undefined> {
  const closed = new Promise((resolve) => child.once("close", resolve));
  try {
    const [code, killedBy] = await once(child, "exit");
    await new Promise((resolve) => {
      // The immediate lets a busy process read what is waiting first.
      const timer = setTimeout(() => setImmediate(resolve, undefined), DRAIN_MS);
      void closed.then(() => resolve(clearTimeout(timer)));
    });
    if (killedBy) return `was ended by ${killedBy}`;
    return code === 0 ? undefined : `exited with code ${code}`;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return "needs bash, which is not on the PATH";
    throw error;
  }
}
