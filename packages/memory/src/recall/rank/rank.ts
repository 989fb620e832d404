import type { IndexedTurn } from "../lexicon/store.js";
import type { Period } from "../query/calendar.js";
import type { SearchQuery } from "../query/query.js";
import { type Candidate, evidenceOf } from "./evidence.js";
import { similarityScale } from "./similarity.js";

/** What one source has for a query. */
export interface SourceCandidates {
  /** How many turns the source holds, and how many of them have each term. */
  size: number;
  counts: number[];
  candidates: Candidate[];
}

const DAY_MS = 86_400_000;

/** What happened in a period is often told in the days after it. */
export const AFTER_PERIOD_MS = 3 * DAY_MS;

const WEIGHTS = { meaning: 0.7, session: 0.35, period: 0.75, afterPeriod: 0.6, nameOfTime: 0.5 };
const BONUSES = { period: 0.5, detail: 0.12, opening: 0.2, answersWhen: 0.5 };
/** The best match by words counts in full only if it has this much of the query. */
const ENOUGH_OF_QUERY = 0.6;

/** BM25's IDF for a word that `count` of `size` turns have, made steeper. It is above 0 even in a log of one. */
export const idf = (count: number, size: number): number =>
  Math.log(1 + (Math.max(0, size - count) + 0.5) / (count + 0.5)) ** 1.3;

/** Whether every turn of a period is a hit: so it is if the period is a month or less, or the query has no subject. */
export const matchesWholePeriod = (query: SearchQuery, { since, until }: Period): boolean =>
  query.gist === "" || until - since < 32 * DAY_MS;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Orders the turns of all sources, best first. `cosines` are those of the turns nearest in meaning, best first. */
export function rank<Source extends SourceCandidates>(
  query: SearchQuery,
  sources: readonly Source[],
  cosines: readonly number[],
): { source: Source; turn: IndexedTurn; score: number }[] {
  const size = sum(sources.map((source) => source.size));
  const weights = query.terms.map(
    ({ weight }, term) => weight * idf(sum(sources.map(({ counts }) => counts[term] ?? 0)), size),
  );
  const similarity = similarityScale(cosines);
  const weighed = sources.flatMap((source) =>
    evidenceOf(source.candidates, weights, similarity).map((evidence) => ({ source, evidence })),
  );

  // Each kind of evidence counts relative to its best, as raw scores depend on the model and the size of the log.
  const enough = ENOUGH_OF_QUERY * sum(weights) || 1;
  const best = (kind: "words" | "sessionWords" | "ownMeaning", least: number): number =>
    weighed.reduce((most, { evidence }) => Math.max(most, evidence[kind]), least);
  const bestWords = best("words", enough);
  const bestSession = best("sessionWords", enough);
  const bestMeaning = best("ownMeaning", similarity.threshold);
  const wordWeight = query.gist === "" && query.periods.length > 0 ? WEIGHTS.nameOfTime : 1;
  const wholePeriods = query.periods.filter((period) => matchesWholePeriod(query, period));

  return weighed
    .filter(({ evidence: { turn, matches } }) => matches || periodMatch(turn, wholePeriods) > 0)
    .map(({ source, evidence: { turn, words, sessionWords, ownMeaning, neighbourMeaning } }) => {
      const inPeriod = periodMatch(turn, query.periods);
      const match =
        wordWeight * (words / bestWords + (WEIGHTS.session * sessionWords) / bestSession) +
        (WEIGHTS.meaning * (ownMeaning + neighbourMeaning)) / bestMeaning +
        WEIGHTS.period * inPeriod;
      return { source, turn, score: match * (1 + BONUSES.period * inPeriod) * priorWeight(turn, query) };
    })
    .sort(
      (a, b) =>
        b.score - a.score || (b.turn.time ?? 0) - (a.turn.time ?? 0) || b.turn.position - a.turn.position,
    );
}

/** 1 for a turn within a period, and less for one just after it that says when something happened. */
function periodMatch({ time, dating }: IndexedTurn, periods: readonly Period[]): number {
  if (time === null) return 0;
  const within = (afterMs: number): boolean =>
    periods.some(({ since, until }) => time >= since && time < until + afterMs);
  if (within(0)) return 1;
  return within(AFTER_PERIOD_MS) ? WEIGHTS.afterPeriod * dating : 0;
}

/** How likely a turn is to be the one wanted, whatever it is about. */
function priorWeight(turn: IndexedTurn, { wanted, asksWhen }: SearchQuery): number {
  // People often open a session with their news. Undated turns all share one session, so they get no such bonus.
  const opens = turn.position === turn.session && turn.time !== null && turn.asking < 1;
  const bonus =
    BONUSES.detail * (turn.dating + turn.details) +
    (opens ? BONUSES.opening : 0) +
    (asksWhen ? BONUSES.answersWhen * turn.dating : 0);
  // A turn with no speaker's name is compared by its role.
  const isWanted = wanted?.person && turn.person ? wanted.person === turn.person : wanted?.role === turn.role;
  return (1 + bonus) * (!wanted || isWanted ? 1 : wanted.otherSpeakerWeight);
}
