import { MnemoError, parseOrUndefined } from "@mnemo/home/internal";
import type { Value } from "../recipe.js";

/** The JSON in an answer: all of it, else the first fenced block that parses, else the longest list or object in it. */
export function parseModelJson(text: string): Value {
  for (const candidate of candidates(text)) {
    const value = parseOrUndefined(candidate);
    if (value !== undefined) return value as Value;
  }
  throw new MnemoError(`parse_json found no JSON in ${JSON.stringify(text.slice(0, 120))}.`, {
    code: "recipe_not_json",
    hint: "Ask for JSON alone, or give the step a retry.",
  });
}

function* candidates(text: string): Generator<string> {
  yield text.trim();
  // Split at the fence lines, each block is a label, then a body, then the closing line's rest, then prose.
  const parts = text.split(/^[ \t]*(?:`{3,}|~{3,})(.*)$/m);
  for (const label of [/json/i, /^\s*$/]) {
    for (let at = 1; at < parts.length; at += 4) if (label.test(parts[at] ?? "")) yield parts[at + 1] ?? "";
  }
  yield* bracketed(text).sort((a, b) => b.length - a.length);
}

/** Only the outermost: a whole part of an answer that was cut short must not pass for the answer. */
function bracketed(text: string): string[] {
  const spans: string[] = [];
  let [depth, start, quoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (quoted) {
      if (char === "\\") at++;
      quoted = char !== '"' && char !== "\n";
    } else if (char === "{" || char === "[") {
      if (depth++ === 0) start = at;
    } else if (depth > 0) {
      quoted = char === '"';
      if ((char === "}" || char === "]") && --depth === 0) spans.push(text.slice(start, at + 1));
    }
  }
  return spans;
}
