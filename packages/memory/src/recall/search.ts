import { foldName, type PointFilter } from "@mnemo/embeddings/internal";
import type { Turn } from "../log/turn.js";
import type { Meaning } from "../meaning/meaning.js";
import type { SourceName } from "../sources.js";
import { inTime } from "../within-time.js";
import type { KnownSpeaker, TurnFilter, WordStore } from "./lexicon/store.js";
import type { WordIndex } from "./lexicon/word-index.js";
import { type SourcedTurn, sourced } from "./lookup.js";
import { parseQuery, type SearchQuery } from "./query/query.js";
import { gather } from "./rank/gather.js";
import { AFTER_PERIOD_MS, rank, type SourceCandidates } from "./rank/rank.js";
import { unaccented } from "./words.js";

/** A turn that a search found. A higher score is better, within one search. */
export type Hit = SourcedTurn & { score: number };

export interface SearchResult {
  hits: Hit[];
  /** Says why hits may be missing, in words for the user. */
  degraded?: string;
}

export interface SearchOptions {
  limit: number;
  /** Ids of turns to leave out, such as those that the model already sees. */
  exclude?: ReadonlySet<string>;
  /** From `since` up to, but not including, `until`. Either leaves out undated turns. */
  since?: Date;
  until?: Date;
  /** A name, in any letter case and with or without accents, or a role: `user` or `agent`. */
  person?: string;
  mode?: Turn["mode"];
  /** All but the observations, if absent. */
  sources?: readonly SourceName[];
  /** Who "I" is in the query, and when "today" is. */
  asker?: string;
  now?: Date;
  /** How long to wait for an index, and then for the embedder, before searching without it. No limit if absent. */
  timeoutMs?: number;
}

const NEAREST = 300;
const NEAREST_IN_PERIOD = 20;

/** One search from start to end. It gives `undefined` if a source was rewritten under it. */
export async function search(
  indexes: readonly WordIndex[],
  meaning: Meaning,
  text: string,
  options: SearchOptions,
): Promise<SearchResult | undefined> {
  const { exclude = new Set(), person, mode, asker, now = new Date(), timeoutMs } = options;
  const [since, until] = [options.since?.getTime(), options.until?.getTime()];
  const limit = Math.min(Math.ceil(options.limit), 1e9);
  const problems = new Set<string>();

  const ready = await readAll(indexes, (store) => store.people(), timeoutMs, problems);
  const people = ready.flatMap(({ result }) => result);
  const within =
    (since ?? until) === undefined ? undefined : { since: since ?? -8.64e15, until: until ?? 8.64e15 };
  const query = parseQuery(text, { people, asker, now, within });

  const usable = ready.map(({ index }) => index);
  const sources = usable.map(({ name }) => name);
  const { spelling, ...speaker } = person ? speakerCalled(person, people) : { spelling: undefined };
  const near = nearest(
    meaning,
    query,
    { since, until, person: spelling, mode, sources },
    timeoutMs,
    problems,
  );
  const filter: TurnFilter = { since, until, mode, ...speaker };
  const request = { query, filter, limit: limit + exclude.size, near: near.then(({ cosines }) => cosines) };
  const gathered = await readAll(
    usable,
    (store) => gather(store, request),
    timeoutMs && 2 * timeoutMs,
    problems,
  );

  const bySource = gathered.map(({ index, result }) => ({ ...without(exclude, result), index }));
  const hits: Hit[] = [];
  const ranked = rank(query, bySource, (await near).overall).slice(0, limit);
  for (const { source, turn: indexed, score } of ranked) {
    const turn = source.index.turnAt(indexed.cursor);
    if (!turn) return undefined;
    hits.push({ ...sourced(turn, source.index.name), score });
  }
  return problems.size > 0 ? { hits, degraded: [...problems].join(" ") } : { hits };
}

/** A vector store can filter by only one `spelling` of a name. With several, its matches are filtered afterwards. */
function speakerCalled(
  person: string,
  known: readonly KnownSpeaker[],
): Pick<TurnFilter, "people" | "role"> & { spelling: string | undefined } {
  const wanted = unaccented(person).trim();
  const role = ["user", "agent"].find((name) => name === wanted);
  const people = known.map(({ name }) => name).filter((name) => unaccented(name).trim() === wanted);
  const several = role !== undefined || new Set(people.map(foldName)).size > 1;
  return { people, role, spelling: several ? undefined : (people[0] ?? person) };
}

/** An excluded turn must not raise its neighbours' scores either, as it is often the question being asked. */
const without = (ids: ReadonlySet<string>, bySource: SourceCandidates): SourceCandidates => ({
  ...bySource,
  candidates: bySource.candidates.filter(({ turn }) => !ids.has(turn.id)),
});

/** Reads the indexes that are ready in time. */
async function readAll<T>(
  indexes: readonly WordIndex[],
  work: (store: WordStore) => T | Promise<T>,
  timeoutMs: number | undefined,
  problems: Set<string>,
): Promise<{ index: WordIndex; result: T }[]> {
  const read = async (index: WordIndex) => {
    // A build that has already outlasted the time limit is not waited for again.
    const spent = performance.now() - (index.buildingSince ?? performance.now());
    const result = await inTime(index.read(work), timeoutMs === undefined ? undefined : timeoutMs - spent);
    if (result === undefined)
      problems.add(`${LEFT_OUT[index.name]} still being indexed, and could not be searched.`);
    else if (index.diskError)
      problems.add(
        `Search is slow, as its index cannot be saved. ${index.diskError.message} ${index.diskError.hint}`,
      );
    return result === undefined ? [] : [{ index, result }];
  };
  return (await Promise.all(indexes.map(read))).flat();
}

const LEFT_OUT: Record<SourceName, string> = {
  conversation: "The conversation is",
  imported: "Imported history is",
  notes: "The notes are",
  observations: "The observations are",
};

interface NearestTurns {
  /** By id. */
  cosines: Map<string, number>;
  /** The cosines of the nearest turns, whatever their date. */
  overall: number[];
}

/** Each period also gets a search of its own, or years of other turns would crowd its turns out. */
async function nearest(
  meaning: Meaning,
  { gist, periods }: SearchQuery,
  filter: PointFilter,
  timeoutMs: number | undefined,
  problems: Set<string>,
): Promise<NearestTurns> {
  if (gist === "" || filter.sources?.length === 0) return { cosines: new Map(), overall: [] };
  const ask = (limit: number, narrower = {}) =>
    meaning.nearest("conversation", gist, { limit, filter: { ...filter, ...narrower }, timeoutMs });
  const answers = await Promise.all([
    ask(NEAREST),
    ...periods.map(({ since, until }) => ask(NEAREST_IN_PERIOD, { since, until: until + AFTER_PERIOD_MS })),
  ]);
  const degraded = answers.find((answer) => answer.degraded)?.degraded;
  if (degraded) problems.add(degraded);
  const cosines = new Map(answers.flatMap(({ matches }) => matches.map(({ id, score }) => [id, score])));
  return { cosines, overall: answers[0].matches.map(({ score }) => score) };
}
