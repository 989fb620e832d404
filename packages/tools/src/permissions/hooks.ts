import type { Home, Redactor } from "@mnemo/home";
import { reaches } from "./decide.js";
import { foldName, parseRule } from "./rule.js";
import { type Hook, runHook } from "./run-hook.js";
import { subjectOf } from "./subject.js";
import type { CallSource, JudgedCall } from "./verdict.js";

export type HookEvent =
  | { event: "before" }
  | { event: "after" | "failure"; result: string }
  | { event: "denied"; decision: string; reason: string };

/** Runs the hooks that match, in the order written, and resolves to the first objection. */
export async function fireHooks(
  { hooks, home, redactor }: { hooks: readonly Hook[]; home: Home; redactor(): Redactor },
  happening: HookEvent,
  call: JudgedCall,
  { origin, signal }: Pick<CallSource, "origin" | "signal">,
): Promise<string | undefined> {
  for (const hook of hooks) {
    if (hook.event !== happening.event) continue;
    if (reaches(parseRule(hook.match), foldName(call.tool), await subjectOf(call.action, home)) === "no")
      continue;
    const {
      action: { effect, subject, diff },
      ...named
    } = call;
    const secrets = redactor();
    const input = JSON.stringify(
      { ...happening, origin, ...named, effect, subject, diff },
      (_key, value: unknown) => (typeof value === "string" ? secrets.redact(value) : value),
    );
    const objection = await runHook(hook, input, home, signal);
    if (objection !== undefined && happening.event !== "denied") return secrets.redact(objection);
  }
  return undefined;
}
