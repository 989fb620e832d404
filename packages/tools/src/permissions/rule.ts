import { MnemoError } from "@mnemo/home";
import { fits } from "./wildcard.js";

/** `tool` or `tool(pattern)`. */
export interface PermissionRule {
  text: string;
  /** Takes a name that has been through `foldName`. */
  names(folded: string): boolean;
  /** Absent when the rule covers every call of the tool. */
  pattern: string | undefined;
}

/** What a call acts on, as patterns see it. Allowing reads a pattern narrowly, and denying widely. */
export interface Subject {
  /** Whether these patterns, between them, cover all of it. */
  coveredBy(patterns: readonly string[]): boolean;
  touches(pattern: string): "yes" | "maybe" | "no";
  /** The pattern for this and nothing else: `*` if there is nothing to tell apart, and absent if none is safe. */
  exact: string | undefined;
  warning?: string | undefined;
}

/** A tool's name is respelt for providers, and a rule must hold under either spelling. */
export const foldName = (name: string): string => name.toLowerCase().replace(/[^\w-]/g, "_");

export function parseRule(written: string): PermissionRule {
  const text = written.trim();
  const [, name, pattern] = /^([\w*./-]+)(?:\((.+)\))?$/s.exec(text) ?? [];
  if (name === undefined) {
    throw new MnemoError(`${JSON.stringify(text)} is not a permission rule.`, {
      code: "bad_rule",
      hint: "Write one tool's name, or a name and a pattern, such as github__* or shell(git status *).",
    });
  }
  const wildcard = name.split("*").map(foldName);
  return {
    text,
    names: (folded) => fits(wildcard, folded),
    pattern: pattern?.trim() === "*" ? undefined : pattern,
  };
}

/** Throws `bad_rule` for a text that is not a permission rule. */
export const checkRule = (written: string): void => void parseRule(written);
