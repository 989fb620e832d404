import { setImmediate as yieldToLoop } from "node:timers/promises";
import { Postings, repeated } from "../lexicon/postings.js";
import { BLOCK, type IndexedTurn, type TurnFilter, type WordStore } from "../lexicon/store.js";
import type { SearchQuery } from "../query/query.js";
import { REACH } from "./evidence.js";
import { AFTER_PERIOD_MS, idf, matchesWholePeriod, type SourceCandidates } from "./rank.js";

/** Word matches to rank beyond the limit, since the speaker, the neighbours and meaning reorder them. */
const EXTRA_CANDIDATES = 150;

export interface CandidateRequest {
  query: SearchQuery;
  filter: TurnFilter;
  limit: number;
  /** The cosines of the turns nearest in meaning, by id. That search runs while words are looked up. */
  near: Promise<ReadonlyMap<string, number>>;
}

/** Collects from one index the turns that are worth ranking, and their neighbours. It holds the event loop only briefly. */
export async function gather(
  store: WordStore,
  { query, filter, limit, near }: CandidateRequest,
): Promise<SourceCandidates> {
  const { size, totalWords } = store.progress();
  const scores = new Float32Array(size);
  const postings: Postings[] = [];
  for (const { word, weight } of query.terms) {
    const found = new Postings(
      await keysOf(store, word),
      await keysOf(store, repeated(word)),
      totalWords / size,
    );
    found.addTo(scores, weight * idf(found.count, size));
    postings.push(found);
  }

  const passing = (test: TurnFilter): Promise<number[]> =>
    byBlock(size, (start) => store.passing(test, start));
  const filtered = Object.values(filter).some((value) => value !== undefined);
  const count = limit + EXTRA_CANDIDATES;
  const allowed = filtered ? await passing(filter) : undefined;
  const seeds = [best(scores, count, allowed)];
  for (const period of query.periods) {
    const since = Math.max(period.since, filter.since ?? period.since);
    const until = Math.min(period.until + AFTER_PERIOD_MS, filter.until ?? Number.POSITIVE_INFINITY);
    const positions = await passing({ ...filter, since, until });
    seeds.push(best(scores, count, positions));
    if (matchesWholePeriod(query, period)) seeds.push(spread(positions, count));
  }
  const cosines = await near;
  const ids = [...cosines.keys()];
  const nearest = ids.length > 0 ? await byBlock(size, (start) => store.positionsOf(ids, start)) : [];

  const around = new Set([...widened(seeds.flat(), REACH.words), ...widened(nearest, REACH.meaning)]);
  const passes = new Set(allowed?.filter((position) => around.has(position)) ?? around);
  const candidates = store.turnsAt([...around].sort((a, b) => a - b)).map((turn) => ({
    turn,
    strengths: postings.map((found) => found.strengthAt(turn.position)),
    cosine: cosines.get(turn.id),
    passes: passes.has(turn.position),
  }));
  return { size, counts: postings.map((found) => found.count), candidates };
}

/** The turns that an index has with these ids. */
export async function turnsWithIds(store: WordStore, ids: readonly string[]): Promise<IndexedTurn[]> {
  const positions = await byBlock(store.progress().size, (start) => store.positionsOf(ids, start));
  return store.turnsAt(positions);
}

/** The positions, each with `reach` more on either side. */
export const widened = (positions: readonly number[], reach: number): number[] =>
  positions.flatMap((position) => Array.from({ length: 2 * reach + 1 }, (_, at) => position - reach + at));

async function keysOf(store: WordStore, word: string): Promise<number[]> {
  const keys: number[] = [];
  for (;;) {
    const block = store.keys(word, keys.at(-1) ?? -1);
    for (const key of block) keys.push(key);
    if (block.length > BLOCK / 16) await yieldToLoop();
    if (block.length < BLOCK) return keys;
  }
}

async function byBlock(size: number, read: (start: number) => number[]): Promise<number[]> {
  const positions: number[] = [];
  for (let start = 0; start < size; start += BLOCK) {
    if (start > 0) await yieldToLoop();
    for (const position of read(start)) positions.push(position);
  }
  return positions;
}

/** The positions that score highest, of those given or of all. Of equals, the later win. */
function best(scores: Float32Array, count: number, among?: readonly number[]): number[] {
  const scoreOf = (position: number): number => scores[position] ?? 0;
  const trimmed = (kept: number[]): number[] => kept.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, count);
  let kept: number[] = [];
  let floor = 0;
  for (let at = (among ?? scores).length - 1; at >= 0; at--) {
    const position = among?.[at] ?? at;
    if (scoreOf(position) <= floor || kept.push(position) < 2 * count) continue;
    kept = trimmed(kept);
    floor = scoreOf(kept.at(-1) ?? position);
  }
  return trimmed(kept);
}

/** About `count` of the positions, evenly spaced. */
function spread(positions: readonly number[], count: number): number[] {
  const step = Math.ceil(positions.length / count);
  return positions.filter((_, at) => at % step === 0);
}
