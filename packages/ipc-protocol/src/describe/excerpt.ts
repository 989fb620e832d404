import { oneLine } from "../text.js";

const LENGTH = 260;
const LEAD = 60;

/** A short piece of the text, from near the first word of the query that it holds. Each odd part is such a word. */
export function excerpt(text: string, query: string): string[] {
  const flat = oneLine(text);
  const words = query.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  // The longest first, as "the" says less about a text than "boiler" does.
  const patterns = words.sort((a, b) => b.length - a.length).map(patternOf);
  const found = patterns.map((pattern) => flat.search(new RegExp(pattern, "iu"))).find((at) => at >= 0) ?? 0;
  const start = found < LENGTH - LEAD ? 0 : found - LEAD;
  const before = start > 0 ? flat.slice(start, found).replace(/^\S* /, "") : flat.slice(0, found);
  const piece = (before + flat.slice(found, start + LENGTH)).replace(/\p{Surrogate}/gu, "");
  const shown = `${start > 0 ? "…" : ""}${piece}${start + LENGTH < flat.length ? "…" : ""}`;
  return patterns.length > 0 ? shown.split(new RegExp(`(${patterns.join("|")})`, "iu")) : [shown];
}

/** A short word counts only whole and a longer one as a beginning, except in scripts that have no spaces. */
function patternOf(word: string): string {
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(word)) return word;
  return `(?<![\\p{L}\\p{N}])${word}${word.length > 3 ? "" : "(?![\\p{L}\\p{N}])"}`;
}
