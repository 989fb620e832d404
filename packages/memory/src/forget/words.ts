import { unaccented } from "../recall/words.js";

const ESCAPE = /\\(?:u([\da-f]{4})|(["\\/bfnrt]))/gi;
const ESCAPED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
/** A tool's result may be JSON within JSON within a line of JSON. */
const DEEPEST_ESCAPING = 4;

/** A phrase of this length is unlikely to occur by chance inside another word or an id. */
const LONG_PHRASE = 8;
/** Times in ISO 8601, UUIDs and hashes. */
const STAMP =
  /\d{4}-\d\d-\d\dt[\d:.]+(?:[+-]\d\d:?\d\d)?|\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|\b[\da-f]{8,}\b/g;
/** Of the scripts in which a word stands between spaces, with no particle joined to it. */
const LETTER = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u;

/** One spelling for every letter case, Unicode form, quotation mark, dash and run of white space. */
export function fold(text: string): string {
  const lower = !/[\u0080-\uffff]/.test(text)
    ? text.toLowerCase()
    : text
        .replace(/[‘’‚‛‹›ʼ′´]/g, "'")
        .replace(/[“”„‟«»″]/g, '"')
        .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
        .normalize("NFKC")
        .toLowerCase()
        .toUpperCase()
        .toLowerCase()
        .replaceAll("ς", "σ")
        .normalize("NFKC")
        .replace(/[\p{Pd}−]/gu, "-");
  return lower.replace(/\s{2,}|[^\S ]/g, " ").replace(/-{2,}/g, "-");
}

const unescapeOnce = (text: string): string =>
  text.replace(ESCAPE, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPED[letter] ?? letter),
  );

/** The phrases that a text holds, however it spells, accents or escapes them. They must be folded already. */
export function phrasesIn(text: string, phrases: readonly string[]): string[] {
  if (phrases.length === 0) return [];
  const forms = [text];
  for (let last = text; forms.length <= DEEPEST_ESCAPING && last.includes("\\"); forms.push(last))
    last = unescapeOnce(last);
  const folded = forms.map(fold);
  const plain = folded.map(bare);
  return phrases.filter(
    (phrase) =>
      folded.some((form) => contains(form, phrase)) || plain.some((form) => holdsBare(form, phrase)),
  );
}

const bare = (folded: string): string => (/[\u0080-\uffff]/.test(folded) ? unaccented(folded) : folded);

/** A phrase that loses accents must match whole words, however long it is. */
function holdsBare(text: string, phrase: string): boolean {
  const wanted = bare(phrase);
  return wanted === phrase ? contains(text, phrase) : hasWord(text, wanted);
}

/** A short phrase must be a word of its own: "pin" is not in "shipping", nor "2027" in a time or an id. */
const contains = (text: string, phrase: string): boolean =>
  text.includes(phrase) && (phrase.length >= LONG_PHRASE || hasWord(text.replace(STAMP, " "), phrase));

const inOneWord = (left: string, right: string): boolean =>
  (LETTER.test(left) && LETTER.test(right)) || (/\d/.test(left) && /\d/.test(right));

/** For each place where a phrase stands, whether a word starts there and whether one, or its plural, ends there. */
function* placesOf(text: string, phrase: string): Generator<{ starts: boolean; ends: boolean }> {
  for (let at = text.indexOf(phrase); at >= 0 && phrase; at = text.indexOf(phrase, at + 1)) {
    const end = at + phrase.length;
    const endsAt = (index: number): boolean => !inOneWord(text.charAt(index - 1), text.charAt(index));
    yield { starts: endsAt(at), ends: endsAt(end) || (text[end] === "s" && endsAt(end + 1)) };
  }
}

function hasWord(text: string, phrase: string): boolean {
  for (const { starts, ends } of placesOf(text, phrase)) if (starts && ends) return true;
  return false;
}

/** Whether a phrase begins or ends a longer word, or lies within a longer number. That may or may not be meant. */
export function partlyIn(text: string, phrase: string): boolean {
  for (const { starts, ends } of placesOf(bare(fold(text)), phrase))
    if (starts || ends || /\d/.test(phrase)) return true;
  return false;
}
