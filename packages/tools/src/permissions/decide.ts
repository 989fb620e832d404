import type { Action } from "../tool.js";
import { foldName, type PermissionRule, type Subject } from "./rule.js";
import { parseWildcard } from "./wildcard.js";

export type PermissionMode = "ask" | "auto" | "plan";

export interface PermissionPolicy {
  mode: PermissionMode;
  deny: readonly PermissionRule[];
  /** Called only if the answer depends on it. */
  allow(): readonly PermissionRule[];
  /** The rules that the answers "for this session" and "always" have added. */
  remembered(): readonly PermissionRule[];
  /** Whether the user or a result gave this URL. */
  supplied(url: string): boolean;
}

export type RuleOutcome =
  | { verdict: "allow"; by: "read" | "auto" | "rule" | "deferred"; rule?: string }
  | { verdict: "deny"; by: "rule" | "plan"; rule?: string }
  /** `suspect` is a deny rule that the call may or may not break. `composed`: only its URL keeps a remembered answer from covering it. */
  | { verdict: "ask"; suspect?: string; composed?: boolean };

export const reaches = (
  rule: PermissionRule,
  folded: string,
  subject: Subject,
): ReturnType<Subject["touches"]> => {
  if (!rule.names(folded)) return "no";
  if (rule.pattern === undefined) return "yes";
  // A rule pasted from a web page may have no-break spaces, and must not be void for that.
  const spellings = new Set([rule.pattern, rule.pattern.replace(/\p{Zs}/gu, " ")]);
  const answers = [...spellings].map((pattern) => subject.touches(pattern));
  return answers.includes("yes") ? "yes" : answers.includes("maybe") ? "maybe" : "no";
};

export function decide(
  policy: PermissionPolicy,
  tool: string,
  action: Action,
  subject: Subject,
): RuleOutcome {
  const { effect, alias } = action;
  const folded = foldName(tool);
  let suspect: string | undefined;
  for (const rule of policy.deny) {
    const reached = reaches(rule, alias && !rule.names(folded) ? foldName(alias) : folded, subject);
    if (reached === "yes") return { verdict: "deny", by: "rule", rule: rule.text };
    if (reached === "maybe") suspect ??= rule.text;
  }
  if (policy.mode === "plan" && (effect === "change" || effect === "shell"))
    return { verdict: "deny", by: "plan" };
  if (suspect !== undefined) return { verdict: "ask", suspect };
  if (action.asksItself) return { verdict: "allow", by: "deferred" };
  if (action.placeholder) return { verdict: "ask" };
  if (action.credential) {
    const exact = [...policy.allow(), ...policy.remembered()].filter(
      ({ pattern }) => pattern !== undefined && parseWildcard(pattern).length === 1,
    );
    return allowedBy(exact, folded, subject) ?? { verdict: "ask" };
  }
  if (effect === "read") return { verdict: "allow", by: "read" };
  if (policy.mode === "auto") return { verdict: "allow", by: "auto" };

  const written = policy.allow();
  const allowed = allowedBy([...written, ...policy.remembered()], folded, subject);
  if (!allowed) return { verdict: "ask" };
  if (action.url === undefined || policy.supplied(action.url)) return allowed;
  return allowedBy(written, folded, subject) ?? { verdict: "ask", composed: true };
}

function allowedBy(
  allow: readonly PermissionRule[],
  folded: string,
  subject: Subject,
): RuleOutcome | undefined {
  const rules = allow.filter((rule) => rule.names(folded));
  const alone = rules.find(({ pattern }) => pattern === undefined || subject.coveredBy([pattern]));
  if (alone) return { verdict: "allow", by: "rule", rule: alone.text };
  const together = subject.coveredBy(rules.flatMap(({ pattern }) => pattern ?? []));
  return together ? { verdict: "allow", by: "rule" } : undefined;
}
