import { type Context, createContext, Script } from "node:vm";

let box: { script: Script; context: Context } | undefined;

/** Stops work that would hold up the whole process, such as a regular expression that backtracks without end. */
export function timeBoxed<T>(ms: number, message: string, work: () => T): T {
  box ??= { script: new Script("work()"), context: createContext() };
  box.context.work = work;
  try {
    return box.script.runInContext(box.context, { timeout: ms });
  } catch (error) {
    // It comes from the other context, so it is no `instanceof Error`.
    if (Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw new Error(message);
    throw error;
  } finally {
    box.context.work = undefined;
  }
}
