/** Below this, texts have nothing in common under any of the usual models. */
const UNRELATED = 0.25;
/** A cosine shows that the query has an answer if it is this share of the way from the background to 1. */
const MARGIN = 0.15;
/** Once the best turn passes the threshold, the other turns need only this share of it. */
const LATER_MATCH_SHARE = 0.5;
/** With fewer turns than this, the farthest may well be relevant. */
const FEWEST_FOR_BACKGROUND = 8;

export interface SimilarityScale {
  /** How far a cosine stands above the background. */
  excess(cosine: number | undefined): number;
  /** Whether a cosine alone makes a turn a hit. */
  isMatch(cosine: number | undefined): boolean;
  /** The least excess that shows that the query has an answer. */
  threshold: number;
}

/**
 * Some turn is always nearest, and models differ in what they give unrelated texts. So a cosine is judged against the
 * background: that of the farthest turn that came back. `cosines` has the best first.
 */
export function similarityScale(cosines: readonly number[]): SimilarityScale {
  const farthest = cosines.length < FEWEST_FOR_BACKGROUND ? 0 : (cosines.at(-1) ?? 0);
  const background = Math.min(Math.max(0, farthest), 0.99);
  const threshold = Math.max(UNRELATED - background, MARGIN * (1 - background));
  const excess = (cosine = 0): number => Math.max(0, cosine - background);
  const bar = excess(cosines[0]) >= threshold ? LATER_MATCH_SHARE * threshold : threshold;
  return { excess, isMatch: (cosine) => excess(cosine) >= bar, threshold };
}
