import { ASKING_WORDS, STOP_WORDS, VAGUE_WORDS } from "../english.js";
import type { KnownSpeaker } from "../lexicon/store.js";
import { wordsOf } from "../words.js";
import type { Period } from "./calendar.js";
import { findTimes } from "./periods.js";
import { findSpeaker, type PreferredSpeaker } from "./speaker.js";

/** A whole pasted document can arrive as a query, and the question is then at its start or its end. */
const CHARACTERS_FROM_EACH_END = 1000;
const WORDS_FROM_EACH_END = 24;
const MAX_PERIODS = 3;
const WEAK = 0.5;

/** The pronouns, particles and question words of Chinese and Japanese, which no space sets apart. */
const CJK_FILLER =
  /[我你][们們]?的?|私(?:たち)?[はがの]?|あなた[はがの]?|什[么麼]|哪[里裡儿个]?|[吗嗎呢]|[聊说說]了|何[をがで]|どこ|ですか|ました[か]?|ますか/g;
const ASKS_WHEN = /\bwhen\b|\bhow long\b|\b(what|which) (year|month|day|date)\b|什么时候|いつ/i;

export interface SearchQuery {
  terms: { word: string; weight: number }[];
  /** What to search for by meaning. Empty if the query has no subject, or none but a time. */
  gist: string;
  wanted?: PreferredSpeaker;
  periods: Period[];
  asksWhen: boolean;
}

export interface QueryContext {
  /** All who have spoken. */
  people: readonly KnownSpeaker[];
  /** Who "I" is. */
  asker?: string;
  now: Date;
  /** The dates to which the search is confined, if any. */
  within?: Period;
}

const meaningful = (text: string): string[] =>
  wordsOf(text.replace(CJK_FILLER, " ")).filter((word) => !STOP_WORDS.has(word));

/** Decides what to look for. */
export function parseQuery(whole: string, { people, asker, now, within }: QueryContext): SearchQuery {
  const text =
    whole.length > 2 * CHARACTERS_FROM_EACH_END
      ? `${whole.slice(0, CHARACTERS_FROM_EACH_END)} ${whole.slice(-CHARACTERS_FROM_EACH_END)}`
      : whole;
  const { periods, names, rest } = findTimes(text, now);
  const { wanted, gist } = findSpeaker(rest, people, asker);
  const subject = meaningful(gist).filter((word) => !ASKING_WORDS.has(word));
  const dates = names.flatMap(meaningful);
  const query = { wanted, periods: periods.slice(0, MAX_PERIODS), asksWhen: ASKS_WHEN.test(text) };

  if (subject.length > 0)
    return { ...query, terms: termsOf(subject, dates), gist: gist.replace(/\s+/g, " ").trim() };
  // A query of one word that names a time may also be a title: "Yesterday".
  if (periods.length > 0)
    return { ...query, terms: termsOf([], wordsOf(text).length > 1 ? dates : wordsOf(text)), gist: "" };
  if (within) return { ...query, terms: [], gist: "", periods: [within] };
  const words = meaningful(text);
  return {
    ...query,
    wanted: undefined,
    terms: termsOf(words.length > 0 ? words : wordsOf(text), []),
    gist: "",
  };
}

function termsOf(subject: string[], dates: string[]): SearchQuery["terms"] {
  const isWeak = (word: string): boolean =>
    !subject.includes(word) || VAGUE_WORDS.has(word) || /^[\p{sc=Han}\p{sc=Hangul}]$/u.test(word);
  return [...new Set([...subject, ...dates])]
    .filter((_, at, all) => at < WORDS_FROM_EACH_END || at >= all.length - WORDS_FROM_EACH_END)
    .map((word) => ({ word, weight: isWeak(word) ? WEAK : 1 }));
}
