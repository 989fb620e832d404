import type { Turn } from "../log/turn.js";
import { STOP_WORDS } from "../recall/english.js";
import { fold } from "./words.js";

// Which turns repeat a turn that is being forgotten.

/** Every quotation that mnemo makes of a turn has at least this much of its start. */
const OPENING = 200;
const MOST_CODES = 16;
const TWO_DAYS_MS = 2 * 24 * 60 * 60 * 1000;

const openingOf = (text: string): string =>
  fold(
    text
      .trim()
      .slice(0, OPENING)
      .replace(/[\ud800-\udbff]$/, ""),
  ).trimEnd();

const wordsIn = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** A mix of letters and digits, such as a password or a booking's reference. */
const isCode = (word: string): boolean =>
  word.length >= 8 && /^[a-z\d]+$/.test(word) && /\d/.test(word) && /\D/.test(word);

/** The phrases that identify a copy of a turn: its codes, and its opening unless that is so short that anyone might write it. */
export function phrasesOf({ text }: Turn): string[] {
  const opening = openingOf(text);
  const distinctive = Buffer.byteLength(opening) >= (/\d/.test(opening) ? 8 : 20);
  return [...(distinctive ? [opening] : []), ...wordsIn(text).filter(isCode).slice(0, MOST_CODES)];
}

/** A short word may be the whole secret, as a door's code or a name is. */
const isDistinctive = (word: string): boolean =>
  word.length >= 4 || /\d/.test(word) || (word.length > 1 && !STOP_WORDS.has(word));

/** Scripts without spaces have no words to compare, so pairs of characters stand in. */
const distinctiveTermsIn = (text: string): string[] => [
  ...wordsIn(text).filter(isDistinctive),
  ...Array.from(
    text.matchAll(/(?=([\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]{2}))/gu),
    (match) => match[1] ?? "",
  ),
];

/** Whether a reply repeats some of the turn that it answers. */
export function echoes(reply: Turn, question: Turn): boolean {
  if (reply.role !== "agent" || reply.provider === "none" || question.role !== "user") return false;
  const terms = new Set(distinctiveTermsIn(question.text));
  if (distinctiveTermsIn(reply.text).some((term) => terms.has(term))) return true;
  const whole = wordsIn(question.text).join(" ");
  return whole !== "" && ` ${wordsIn(reply.text).join(" ")} `.includes(` ${whole} `);
}

/** Tests whether provider `none` quoted one of these turns. It quotes under a line that gives the day. */
export function quotesAny(turns: readonly Turn[]): (reply: Turn) => boolean {
  const times = new Map<string, number[]>();
  for (const { text, ts } of turns)
    times.set(openingOf(text), [...(times.get(openingOf(text)) ?? []), Date.parse(ts ?? "")]);
  return (reply) =>
    reply.provider === "none" &&
    reply.text.split("\n\n").some((block) => {
      const [, day = "", quoted] = /^> ([^,\n]+),[^\n]*\n(.*)$/s.exec(block) ?? [];
      if (quoted === undefined) return false;
      const candidates = times.get(openingOf(quoted.replace(/^> /gm, ""))) ?? [];
      return candidates.some((time) => !(Math.abs(time - Date.parse(day)) > TWO_DAYS_MS));
    });
}
