import type { Action } from "../tool.js";
import type { Consent, Origin, User } from "../user.js";

/** A call, as the policy and hooks see it. */
export interface JudgedCall {
  tool: string;
  server?: string | undefined;
  arguments: unknown;
  action: Action;
}

/** Where a call came from, and whom to ask about it. */
export interface CallSource {
  origin: Origin;
  user: User;
  signal: AbortSignal;
}

export interface JudgeOptions {
  /** Asks the user even in `auto` mode. */
  wary?: boolean | undefined;
  /** A running call wants more than its arguments said. */
  step?: boolean;
}

/** `decision` says what settled it, in the audit log's words. `reason` is for the model. */
export type Verdict =
  | { allowed: true; decision: string; rule?: string | undefined }
  | { allowed: false; decision: string; rule?: string | undefined; reason: string };

const REASONS = {
  rule: "The user's rules forbid this call.",
  plan: "mnemo is in plan mode, where nothing may change. Describe what you would do instead.",
  no: "The user said no to this call. Do not try it another way.",
  silence: "The user did not answer, so this call was not made.",
  nobody:
    "This call needs the user's approval, and nobody could be asked. The user can open `mnemo` to answer, or add an allow rule.",
};

/** Whether an answer allows the call. */
export const isYes = (consent: Consent): consent is "once" | "session" | "always" =>
  consent === "once" || consent === "session" || consent === "always";

export const refusal = (decision: keyof typeof REASONS, rule?: string): Verdict => ({
  allowed: false,
  decision,
  rule,
  reason: `Denied. ${REASONS[decision]}${rule ? ` The rule is ${rule}.` : ""}`,
});
