import type { ChildProcess } from "node:child_process";
import { constants, getPriority, setPriority } from "node:os";
import { join } from "node:path";
import { type BirpcReturn, createBirpc } from "birpc";
import { MnemoError, toMnemoError } from "../error.js";
import { pinHome } from "../files/folders.js";
import type { Home } from "../home.js";

const KILL_AFTER_MS = 2000;

/** Messages are JSON, in which an error keeps its code and hint. Callers set their own time limits. */
const WIRE = {
  timeout: -1,
  serialize: (message: unknown): string =>
    JSON.stringify(message, (_key, value: unknown) => {
      if (!(value instanceof Error)) return value;
      const { message, code, hint } = toMnemoError(value);
      return { $error: { message, code, hint } };
    }),
  deserialize: (text: string): unknown =>
    JSON.parse(text, (_key, value) =>
      value?.$error ? new MnemoError(value.$error.message, value.$error) : value,
    ),
};

export interface WorkerProcess<Functions extends object> {
  /** The worker's functions. `call.$closed` is true once the process has ended. */
  call: BirpcReturn<Functions, object>;
  child: ChildProcess;
  /** Asks the worker to end, and kills it if it has not in two seconds. Gives its exit code or signal, in words. */
  close(): Promise<string>;
}

/**
 * Runs a script that calls `serveParent` as a child process. The script can call `callbacks`. When the process
 * ends, calls that are still waiting reject with `endError`.
 *
 * @example
 * const worker = startWorker<{ count(): number }>(new URL("counter.js", import.meta.url), home, {}, endError);
 * console.log(await worker.call.count().finally(worker.close));
 */
export function startWorker<Functions extends object>(
  script: URL,
  home: Home,
  callbacks: object,
  endError: (reason: string) => MnemoError,
): WorkerProcess<Functions> {
  const { fork } = process.getBuiltinModule("node:child_process");
  const child = fork(script, { execArgv: [], stdio: ["pipe", "ignore", "ignore", "ipc"] });
  // A send fails only if the child has gone or never started, which `ended` reports.
  const post = (message: string | Home): void => void child.send?.(message, () => {});
  post(home);
  const call = createBirpc<Functions, object>(callbacks, {
    ...WIRE,
    post,
    on: (take) => child.on("message", take),
  });
  const ended = new Promise<string>((resolve) => {
    child.once("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
    child.on("error", (error) => resolve(error.message));
  });
  void ended.then((reason) => call.$close(endError(reason)));
  return {
    call,
    child,
    close() {
      const timer = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
      if (child.connected) child.disconnect();
      return ended.finally(() => clearTimeout(timer));
    },
  };
}

/** The worker's side of `startWorker`. `signal` aborts when the parent closes the worker or dies. */
export function serveParent<Callbacks extends object>(
  functionsOf: (home: Home, parent: BirpcReturn<Callbacks, object>, signal: AbortSignal) => object,
): void {
  const parentGone = new AbortController();
  process.once("disconnect", () => parentGone.abort());
  process.once("message", (home: Home) => {
    pinHome(home.dir);
    const path = (...parts: string[]): string => join(home.dir, ...parts);
    let functions: object | undefined;
    const parent: BirpcReturn<Callbacks, object> = createBirpc<Callbacks, object>(
      {},
      {
        ...WIRE,
        post: (text) => process.send?.(text, () => {}),
        on: (take) => process.on("message", take),
        // Made within the first call, so that a failure to set up reaches the parent as that call's error.
        resolver:
          (name) =>
          (...values) => {
            functions ??= functionsOf({ ...home, path }, parent, parentGone.signal);
            return Reflect.get(functions, name)(...values);
          },
      },
    );
  });
}

/** Makes this process give way to the user's other programs. */
export const lowerPriority = (): void =>
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
