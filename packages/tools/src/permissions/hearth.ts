import { MnemoError } from "@mnemo/home";
import type { Action } from "../tool.js";
import type { Verdict } from "./verdict.js";

/** A call that has reached a gateway or a hub. */
export interface ArrivedCall {
  server: string;
  tool: string;
  arguments: string;
  /** With it, `tool` is the whole name that rules use. */
  action?: Pick<Action, "effect" | "subject" | "alias">;
}

/** The hearth, as seen by a process that has no user of its own to ask. */
export interface HearthJudge {
  /** Rejects if the hearth gives no verdict, and with `no_hearth` if none runs. */
  authorize(call: ArrivedCall, signal: AbortSignal): Promise<Verdict>;
  /** Whether the hearth is making this very call. One that is absent or slow to say is not. */
  isOwn(call: ArrivedCall): Promise<boolean>;
}

/**
 * Has the hearth confirm the verdict that this process reached `alone`. A denial is final. Even an allowed call goes
 * to the hearth, which has rules and a mode of its own.
 */
export async function confirmWithHearth(
  alone: Verdict,
  ask: () => Promise<Verdict>,
  reasonIfUnreached: string,
): Promise<Verdict> {
  if (isSettledDenial(alone)) return alone;
  return ask().catch((error) => {
    if (alone.allowed && error instanceof MnemoError && error.code === "no_hearth") return alone;
    return { allowed: false, decision: "nobody", reason: reasonIfUnreached };
  });
}

/** A denial that asking the user could not lift. */
export const isSettledDenial = ({ allowed, decision }: Verdict): boolean => !allowed && decision !== "nobody";
