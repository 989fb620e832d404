import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { MeaningProgress } from "@mnemo/embeddings";
import { type Home, MnemoError } from "@mnemo/home";
import type { Operations } from "./engine.js";

export interface Request {
  id: number;
  home: Omit<Home, "path">;
  name: keyof Operations;
  values: unknown[];
}

export type Report =
  | { warning: string }
  | { progress: MeaningProgress }
  | { id: number; result?: unknown; error?: { message: string; code: string; hint: string } };

export interface Listeners {
  onWarning(message: string): void;
  onProgress(progress: MeaningProgress): void;
}

/** The way to an engine. */
export interface Link {
  readonly alive: boolean;
  call(name: keyof Operations, values: unknown[]): Promise<unknown>;
  close(): Promise<void>;
}

const KILL_AFTER_MS = 2000;

/** Starts an engine in a process of its own, or in this one if run from source or a bundle without the worker. */
export async function openLink(home: Home, listeners: Listeners): Promise<Link> {
  const script = fileURLToPath(new URL("meaning-worker.js", import.meta.url));
  if (existsSync(script)) return forkEngine(script, home, listeners);
  const { Engine } = await import("./engine.js");
  const engine = new Engine(home, { ...listeners, owner: process.pid, onLongHaul: () => {} });
  const running = new Set<Promise<unknown>>();
  return {
    alive: true,
    call(name, values) {
      const result: Promise<unknown> = Reflect.apply(engine[name], engine, values);
      running.add(result);
      return result.finally(() => running.delete(result));
    },
    close: async () => void (await Promise.allSettled([engine.close(), ...running])),
  };
}

/** The child does not keep this process alive. */
async function forkEngine(script: string, home: Home, listeners: Listeners): Promise<Link> {
  const { fork } = await import("node:child_process");
  const child = fork(script, { execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] });
  child.unref();
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let calls = 0;
  let failure: MnemoError | undefined;

  child.on("message", (report: Report) => {
    if ("warning" in report) return listeners.onWarning(report.warning);
    if ("progress" in report) return listeners.onProgress(report.progress);
    const { id, result, error } = report;
    if (error) waiting.get(id)?.reject(new MnemoError(error.message, error));
    else waiting.get(id)?.resolve(result);
    waiting.delete(id);
  });
  child.channel?.unref();

  const ended = new Promise<string>((resolve) => {
    child.once("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
    child.on("error", (error) => resolve(error.message));
  }).then((reason) => {
    const hint = "Check the free memory, then run `mnemo memory reindex`.";
    failure = new MnemoError(`The embedder's process ended (${reason}).`, { code: "embedder_ended", hint });
    for (const { reject } of waiting.values()) reject(failure);
  });

  return {
    get alive() {
      return !failure;
    },
    call: (name, values) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.set(++calls, { resolve, reject });
        // A send fails only if the child has gone, which its exit reports.
        child.send?.({ id: calls, home, name, values } satisfies Request, () => {});
      }),
    async close() {
      const timer = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
      child.ref();
      if (child.connected) child.disconnect();
      await ended;
      clearTimeout(timer);
    },
  };
}
