import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { locateHome, runningHearth } from "@mnemo/home/internal";
import { scratchHome, startXai, type XaiDouble } from "@mnemo/testkit";
import { execa, type Options } from "execa";
import { onTestFinished, vi } from "vitest";

export const MAIN = fileURLToPath(new URL("../../packages/cli/dist/main.js", import.meta.url));

/** Retries `check` until it stops throwing, with patience for a busy machine. */
export const eventually = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** The built command in a scratch home. When the test ends, so do its processes, its hearth and the home. */
export function installation(variables: Record<string, string> = {}) {
  const scratch = scratchHome();
  const env = { ...scratch.env, ...variables };
  const home = locateHome(env);
  const children: { kill(signal: "SIGKILL"): boolean }[] = [];

  /** Never rejects. Await it for `stdout`, `stderr` and `exitCode`. Input is empty unless `options` gives some. */
  const run = (words: string[], options: Options = {}) => {
    const child = execa(process.execPath, [MAIN, ...words], {
      cwd: scratch.dir,
      reject: false,
      stripFinalNewline: false,
      ...(options.input === undefined && { stdin: "ignore" }),
      ...options,
      extendEnv: false,
      env: { ...env, ...options.env },
    });
    children.push(child);
    return child;
  };

  /** Waits until this home's hearth listens. */
  const listening = () =>
    eventually(() => {
      const { pid, host, port } = runningHearth(home) ?? {};
      if (pid === undefined || host === undefined || port === undefined)
        throw new Error("No hearth listens.");
      return { pid, host, port };
    });

  /** Sends a signal to this home's hearth, if there is one, and waits until it has gone. */
  const killHearth = async (signal: NodeJS.Signals = "SIGKILL"): Promise<void> => {
    const pid = runningHearth(home)?.pid;
    if (pid === undefined) return;
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended by itself.
    }
    await eventually(() => {
      if (runningHearth(home)?.pid === pid) throw new Error("The hearth still runs.");
    });
  };

  /** The lines of `conversation.jsonl`. */
  const turns = (): Record<string, unknown>[] => {
    const text = existsSync(home.conversation) ? readFileSync(home.conversation, "utf8") : "";
    return text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
  };

  onTestFinished(async () => {
    for (const child of children) child.kill("SIGKILL");
    await killHearth();
    scratch.remove();
  });
  return { env, home, run, listening, killHearth, turns };
}

/** An installation whose model is the xAI double. */
export async function installationWithXai(
  variables: Record<string, string> = {},
): Promise<ReturnType<typeof installation> & { xai: XaiDouble }> {
  const xai = await startXai();
  onTestFinished(() => xai.close());
  return { ...installation({ XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey, ...variables }), xai };
}
