import type { Turn } from "../log/turn.js";
import { ASKING_WORDS, STOP_WORDS, VAGUE_WORDS } from "../recall/english.js";
import { type EachTurn, originsOf, type Placed, precedes, threadOf } from "./turns.js";
import { fold, phrasesIn } from "./words.js";

// Which later replies drew on a turn that is being forgotten, and repeat it.

/** For this many turns after it was said, recalled or repeated, a turn counts as being in the model's context. */
const CONTEXT_TURNS = 200;
/** A term that more turns than this came by independently says nothing of where a reply got it. */
const RARE = 3;
/** What a shared term, or a circumstance, counts towards `CERTAIN`. */
const WEIGHT = { word: 1, name: 2, number: 3, recalled: 1, askedAbout: 2, saysNothingElse: 2 };
const CERTAIN = 3;
/** A long reply shares a few ordinary words with anything. They count only if they are this share of its terms. */
const LEAST_SHARE = 0.1;

/** A turn that is being forgotten. */
interface Original extends Placed {
  /** Its terms and their weights. One that stands far from the matched words weighs 0, and only raises a doubt. */
  terms: Map<string, number>;
  /** By thread, the position at which it was last before the model. */
  lastSeen: Map<string, number>;
}

export interface Repeats {
  certain: Placed[];
  /** With the terms that each shares. */
  doubtful: (Placed & { terms: string[] })[];
  /** The numbers and names that nobody wrote in a turn that stays. */
  details: string[];
  /** The ids of the user's turns that were answered with an original in context. */
  exposed: Set<string>;
}

const isCommon = (word: string): boolean =>
  word.length < 3 || STOP_WORDS.has(word) || ASKING_WORDS.has(word) || VAGUE_WORDS.has(word);

const DIGIT_NAMES = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const DIGIT_NAME = new RegExp(`\\b(?:${DIGIT_NAMES.join("|")})\\b`, "g");
/** Groups of digits with only spaces, punctuation or markup between them, as in `5, 0, 8, 3` or `**50**-**83**`. */
const SPREAD_NUMBER = /\d+(?:[^\p{L}\p{N}\0]{1,8}\d+)+/gu;

/** Words, numbers however they are laid out, and pairs of characters in scripts that have no spaces. */
export function termsIn(text: string): Set<string> {
  const folded = fold(text);
  // "PurpleOtter" counts as one word and as two.
  const parted = text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  const words = (parted === text ? folded : `${folded} ${fold(parted)}`)
    .replace(/[\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}]/gu, " ")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  const inDigits = folded.replace(DIGIT_NAME, (name) => String(DIGIT_NAMES.indexOf(name)));
  const numbers = [...(folded.match(/\d+(?:[ ,.-]\d+)+/g) ?? []), ...(inDigits.match(SPREAD_NUMBER) ?? [])];
  return new Set([
    ...(words ?? []).filter((word) => /\d/.test(word) || !isCommon(word)),
    ...numbers.map((number) => number.replace(/\D/g, "")),
    ...Array.from(folded.matchAll(/(?=([\p{sc=Han}\p{sc=Katakana}]{2}))/gu), (match) => match[1] ?? ""),
  ]);
}

/** Years, round numbers, months and weekdays, which any reply may have by chance. */
const EVERYDAY =
  /^((19|20)\d\d|\d\d?0+|(mon|tues|wednes|thurs|fri|satur|sun)day|(jan|febr)uary|march|april|may|june|july|august|(septem|octo|novem|decem)ber)$/;

function kindOf(term: string, names: ReadonlySet<string>): "number" | "name" | "word" {
  if (EVERYDAY.test(term)) return "word";
  return /\d/.test(term) && term.length >= 3 ? "number" : names.has(term) ? "name" : "word";
}

/** With `literal`, the sentences that hold it and those beside them are what the user wants gone. */
function weighTerms({ text, role }: Turn, literal: readonly string[]): Map<string, number> {
  const sentences = text.split(/(?<=[.!?。])\s+|\n+/);
  const matching = sentences.map((sentence) => phrasesIn(sentence, literal).length > 0);
  const whole = !matching.includes(true);
  const weights = new Map<string, number>();
  sentences.forEach((sentence, at) => {
    const names = termsIn(sentence.match(/(?<=[\p{L}\p{N},:] +)\p{Lu}\p{Ll}+/gu)?.join(" ") ?? "");
    const meant = whole || matching[at] || (role === "user" && (matching[at - 1] || matching[at + 1]));
    for (const term of termsIn(sentence)) {
      const kind = kindOf(term, names);
      // A model uses its own words again whether or not it draws on them.
      if (role === "agent" && kind === "word") continue;
      weights.set(term, Math.max(weights.get(term) ?? 0, meant ? WEIGHT[kind] : 0));
    }
  });
  // Words that are run together, as a password's may be, are no chance.
  for (const phrase of whole ? [] : literal)
    if (phrase.includes(" ")) weights.set(phrase.replaceAll(" ", ""), WEIGHT.number);
  return weights;
}

/** `asked` are the turns that were asked for, and `literal` the folded words that they were found by, if any. */
export async function findRepeats(
  eachTurn: EachTurn,
  asked: readonly Placed[],
  literal: readonly string[],
): Promise<Repeats> {
  const positions = new Map<number, Original>();
  const byTerm = new Map<string, Original[]>();
  const byId = new Map<string, Original[]>();
  const file = (index: Map<string, Original[]>, key: string, original: Original): void =>
    void (index.get(key)?.push(original) ?? index.set(key, [original]));
  for (const placed of asked) {
    const { turn, position } = placed;
    const terms = turn.provider === "none" ? new Map<string, number>() : weighTerms(turn, literal);
    const original = { ...placed, terms, lastSeen: new Map() };
    positions.set(position, original);
    file(byId, turn.id, original);
    for (const term of terms.keys()) file(byTerm, term, original);
  }

  // How many turns that stay have each term without having got it from an original.
  const elsewhere = new Map<string, number>();
  const countOf = (term: string): number => elsewhere.get(term) ?? 0;
  await eachTurn((placed) => {
    const { turn, source, position } = placed;
    if (positions.has(position) || source === "observations" || turn.provider === "none") return;
    const written = turn.role === "user" || source === "notes";
    for (const term of termsIn(turn.text)) {
      const originals = countOf(term) > RARE ? undefined : byTerm.get(term);
      if (originals && (written || originals.every((original) => precedes(placed, original))))
        elsewhere.set(term, countOf(term) + 1);
    }
  });
  for (const term of byTerm.keys()) if (countOf(term) > RARE) byTerm.delete(term);

  const details = [...byTerm].flatMap(([term, originals]) =>
    term.length >= 4 &&
    countOf(term) === 0 &&
    originals.some(({ terms }) => (terms.get(term) ?? 0) > WEIGHT.word)
      ? term
      : [],
  );
  const found: Repeats = { certain: [], doubtful: [], details, exposed: new Set() };
  const lastSeen = new Map<string, number>();
  const see = (original: Original, at: Placed): void => {
    for (const seen of [lastSeen, original.lastSeen]) seen.set(threadOf(at), at.position);
  };
  const inContext = (seen: Map<string, number>, at: Placed): boolean =>
    at.position - (seen.get(threadOf(at)) ?? Number.NEGATIVE_INFINITY) <= CONTEXT_TURNS;
  let question: Placed | undefined;

  await eachTurn((placed) => {
    const { turn, source, position } = placed;
    const itself = positions.get(position);
    const recalled = (turn.recalled ?? []).flatMap((id) => byId.get(id) ?? []);
    for (const original of itself ? [itself, ...recalled] : recalled) see(original, placed);
    if (turn.role === "user" || threadOf(question ?? placed) !== threadOf(placed))
      question = turn.role === "user" ? placed : undefined;
    if (question && inContext(lastSeen, placed)) found.exposed.add(question.turn.id);
    if (itself || source === "notes") return;

    if (source === "observations") {
      const exposed = originsOf(turn).some((id) => found.exposed.has(id));
      if (exposed && phrasesIn(turn.text, details).length > 0) found.certain.push(placed);
      return;
    }
    const said = termsIn(turn.text);
    if (turn.role === "user") {
      const isNumber = (term: string) =>
        byTerm.get(term)?.some(({ terms }) => terms.get(term) === WEIGHT.number);
      const terms = [...said].filter((term) => term.length >= 4 && isNumber(term));
      if (terms.length > 0) found.doubtful.push({ ...placed, terms });
      return;
    }

    const prompt = termsIn(question && !positions.has(question.position) ? question.turn.text : "");
    const related = new Set([...said, ...prompt].flatMap((term) => byTerm.get(term) ?? []));
    let doubts: string[] | undefined;
    for (const original of related) {
      const wasRecalled = recalled.includes(original);
      if (!wasRecalled && precedes(placed, original)) continue;
      const near = inContext(original.lastSeen, placed);
      const { certain, terms } = judge(original.terms, { said, prompt, near, wasRecalled, countOf });
      if (certain) {
        see(original, placed);
        file(byId, turn.id, original);
        if (question) found.exposed.add(question.turn.id);
        return void found.certain.push(placed);
      }
      if (terms && turn.provider !== "none") doubts = [...(doubts ?? []), ...terms];
    }
    if (doubts) found.doubtful.push({ ...placed, terms: [...new Set(doubts)] });
  });
  return found;
}

interface Reply {
  said: ReadonlySet<string>;
  /** The terms of the turn that it answers. */
  prompt: ReadonlySet<string>;
  /** The original was in the model's context. */
  near: boolean;
  wasRecalled: boolean;
  countOf(term: string): number;
}

/** Whether a reply certainly repeats an original. If it only may, `terms` has what they share, which may be nothing. */
function judge(
  weights: ReadonlyMap<string, number>,
  { said, prompt, near, wasRecalled, countOf }: Reply,
): { certain?: true; terms?: string[] } {
  const weightOf = (term: string): number => weights.get(term) ?? 0;
  const isRare = (term: string): boolean => weights.has(term) && countOf(term) <= RARE;
  const isDetail = (term: string): boolean => weightOf(term) > WEIGHT.word;
  const terms = [...said].filter((term) => isRare(term) && !prompt.has(term));
  const unique = terms.filter((term) => countOf(term) === 0);
  // One shared word in a longer question, such as "keep", may be chance. With a number or a name in the reply it is not.
  const asked = [...prompt].filter((term) => weights.has(term)).length;
  const askedAbout = asked > 0 && (asked * 2 >= prompt.size || terms.some(isDetail));

  const telling = unique.length >= said.size * LEAST_SHARE ? unique : unique.filter(isDetail);
  const shared = telling.reduce((sum, term) => sum + weightOf(term), 0);
  const circumstances =
    (wasRecalled ? WEIGHT.recalled : 0) +
    (askedAbout ? WEIGHT.askedAbout : 0) +
    ([...said].every((term) => weights.has(term)) ? WEIGHT.saysNothingElse : 0);
  if (near ? shared > 0 && shared + circumstances >= CERTAIN : askedAbout && unique.some(isDetail))
    return { certain: true };

  // An answer about the turn may give its sense in other words, or in another language.
  const doubtful = near
    ? unique.length > 0 || terms.some(isDetail) || [...prompt].some(isRare)
    : unique.some(isDetail) || (asked > 0 && (unique.length > 0 || terms.some(isDetail)));
  return doubtful ? { terms } : {};
}
