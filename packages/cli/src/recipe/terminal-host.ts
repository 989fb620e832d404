import { randomUUID } from "node:crypto";
import { addAbortListener } from "node:events";
import { MnemoError } from "@mnemo/home";
import { type ClientOptions, type HearthClient, HearthError } from "@mnemo/ipc-protocol";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { describeEvent, type Run, type RunHost } from "@mnemo/recipes/internal";
import { ask, isYes, tell } from "@mnemo/terminal/output";
import { answerOnTerminal, canAnswer } from "@mnemo/terminal/plain";
import { type PermissionFlags, readPermissionFlags } from "../flags/permissions.js";
import { version } from "../version.js";

export interface RunFlags extends PermissionFlags {
  json?: boolean;
  /** Only where a run goes on: the answer for a step that was cut off. */
  repeat?: boolean;
  skip?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs bash steps in this process, and has the hearth answer prompts. The first prompt starts one if need be. */
export async function runOnTerminal(
  target: HearthTarget,
  flags: RunFlags,
  go: (host: RunHost) => Promise<Run>,
): Promise<Run> {
  const permissions = await readPermissionFlags(flags);
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();

  // While the user is asked something, progress waits, so that it cannot write into the question.
  let held: string[] | undefined;
  const pauseOutput = (): (() => void) => {
    held = [];
    return () => {
      held?.forEach(tell);
      held = undefined;
    };
  };

  let hearth: Promise<HearthClient> | undefined;
  const drop = (): void => {
    hearth = undefined;
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await go({
      signal: stopping.signal,
      onProgress: (event) => void (held ? held.push(describeEvent(event)) : tell(describeEvent(event))),
      confirmRepeat: ({ key }) => (flags.skip ? "skip" : flags.repeat || confirmRepeat(key)),
      async ask(question, signal) {
        hearth ??= connect(target, permissions, pauseOutput, drop).catch((error) => {
          drop();
          throw error;
        });
        return askHearth(await hearth, question, signal);
      },
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    (await hearth?.catch(() => undefined))?.close();
  }
}

async function connect(
  target: HearthTarget,
  permissions: ClientOptions["permissions"],
  pauseOutput: () => () => void,
  onLost: () => void,
): Promise<HearthClient> {
  await target.prepare({ version, note: tell });
  const client = target.connect({
    channel: "cli",
    reconnect: false,
    answers: canAnswer(),
    permissions,
    warnIfPlain: true,
  });
  client.on("connection", (state) => state === "closed" && onLost());
  answerOnTerminal(client, pauseOutput);
  return client;
}

async function askHearth(
  client: HearthClient,
  { prompt, agent }: { prompt: string; agent?: string },
  signal: AbortSignal,
): ReturnType<RunHost["ask"]> {
  signal.throwIfAborted();
  const id = randomUUID();
  // The step may have ended meanwhile, which is as good.
  const stop = addAbortListener(signal, () => client.command({ name: "recipe_stop", id }).catch(() => {}));
  try {
    const { text, cost_usd } = await client.command({ name: "recipe_step", id, prompt, agent });
    return { text, costUsd: cost_usd };
  } catch (error) {
    throw error instanceof HearthError ? new MnemoError(error.message, error) : error;
  } finally {
    stop[Symbol.dispose]();
  }
}

async function confirmRepeat(key: string): Promise<boolean | "skip"> {
  const fault = `The step ${key} was cut off, and may have done some or all of its work.`;
  if (process.stdin.isTTY) {
    tell(fault);
    const answer =
      (await ask("Run it again (y), skip it (s), or leave the run as it is (n)? [y/s/N] ")) ?? "";
    return /^s(kip)?$/i.test(answer) ? "skip" : isYes(answer);
  }
  throw new MnemoError(fault, {
    code: "step_cut_off",
    hint: "Check what it did. Then add --repeat to run it again, or --skip to go on without it.",
  });
}
