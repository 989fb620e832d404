import type { IndexedTurn } from "../lexicon/store.js";
import type { SimilarityScale } from "./similarity.js";

export interface Candidate {
  turn: IndexedTurn;
  /** One for each term of the query. */
  strengths: number[];
  /** Absent unless it is among the nearest in meaning. */
  cosine?: number;
  /** A turn that fails the filters is never a hit, but still adds to its neighbours' scores. */
  passes: boolean;
}

/** How well a turn and those around it match the query's subject, on no common scale. */
export interface Evidence {
  turn: IndexedTurn;
  words: number;
  sessionWords: number;
  ownMeaning: number;
  neighbourMeaning: number;
  /** Whether it is close enough to be a hit whatever its date. */
  matches: boolean;
}

/** How many turns on either side gain from a match. */
export const REACH = { words: 2, meaning: 1 };

/** The share of a neighbour's match that a turn gains. It is highest after a question, which the turn may answer. */
const NEIGHBOUR_WORD_WEIGHTS = { question: 0.9, previous: 0.6, beforePrevious: 0.4, following: 0.3 };
const NEIGHBOUR_MEANING_WEIGHTS = { previous: 0.2, next: 0.35, session: 0.2 };
const QUESTION_DISCOUNT = 0.8;

/** Scales down a turn that is itself a question: an earlier asking of the query matches best, yet has no answer. */
const questionPenalty = ({ asking }: IndexedTurn): number => 1 - QUESTION_DISCOUNT * asking;

/** Weighs the candidates of one source. `weights` are those of the query's terms. */
export function evidenceOf(
  candidates: readonly Candidate[],
  weights: readonly number[],
  similarity: SimilarityScale,
): Evidence[] {
  const byPosition = new Map(candidates.map((candidate) => [candidate.turn.position, candidate]));
  const sessions = sessionsOf(candidates, similarity);

  /** The two turns on one side, or none if the next has the same speaker, whose remarks may be unrelated. */
  const beside = (turn: IndexedTurn, step: number): (Candidate | undefined)[] => {
    const [near, far] = [byPosition.get(turn.position + step), byPosition.get(turn.position + 2 * step)];
    if (near?.turn.session !== turn.session) return [];
    if (near.turn.role === turn.role && near.turn.person === turn.person) return [];
    return [near, far?.turn.session === turn.session ? far : undefined];
  };

  return candidates
    .filter(({ passes }) => passes)
    .map(({ turn, strengths, cosine }) => {
      const [previous, beforePrevious] = beside(turn, -1);
      const [next, afterNext] = beside(turn, 1);
      const session = sessions.get(turn.session);
      let words = 0;
      let sessionWords = 0;
      // Each term counts once, so an exchange that has them all beats one that repeats one.
      weights.forEach((weight, term) => {
        const from = (neighbour: Candidate | undefined): number => neighbour?.strengths[term] ?? 0;
        const strength = Math.max(
          (strengths[term] ?? 0) * questionPenalty(turn),
          from(previous) *
            (previous?.turn.asking ? NEIGHBOUR_WORD_WEIGHTS.question : NEIGHBOUR_WORD_WEIGHTS.previous),
          from(beforePrevious) * NEIGHBOUR_WORD_WEIGHTS.beforePrevious,
          Math.max(from(next), from(afterNext)) * NEIGHBOUR_WORD_WEIGHTS.following,
        );
        words += weight * strength;
        sessionWords += weight * (session?.strengths[term] ?? 0);
      });
      const neighbourMeaning =
        NEIGHBOUR_MEANING_WEIGHTS.previous * similarity.excess(previous?.cosine) +
        NEIGHBOUR_MEANING_WEIGHTS.next * similarity.excess(next?.cosine) +
        NEIGHBOUR_MEANING_WEIGHTS.session * (session?.meaning ?? 0);
      const matches =
        words > 0 || similarity.isMatch(Math.max(cosine ?? 0, previous?.cosine ?? 0, next?.cosine ?? 0));
      return {
        turn,
        words,
        sessionWords,
        ownMeaning: similarity.excess(cosine) * questionPenalty(turn),
        neighbourMeaning,
        matches,
      };
    });
}

/** The best that each session has for each term, and in meaning. */
function sessionsOf(candidates: readonly Candidate[], similarity: SimilarityScale) {
  const sessions = new Map<number, { strengths: number[]; meaning: number }>();
  for (const { turn, strengths, cosine } of candidates) {
    const best = sessions.get(turn.session);
    sessions.set(turn.session, {
      strengths: strengths.map((strength, term) => Math.max(strength, best?.strengths[term] ?? 0)),
      meaning: Math.max(similarity.excess(cosine) * questionPenalty(turn), best?.meaning ?? 0),
    });
  }
  return sessions;
}
