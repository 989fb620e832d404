import { type Filter, foldName } from "@mnemo/embeddings";
import type { Turn } from "../log/turn.js";
import type { Meaning } from "../meaning/meaning.js";
import type { SourceName } from "../sources.js";
import { inTime } from "../within-time.js";
import type { Speaker, Store, TurnFilter } from "./lexicon/store.js";
import type { WordIndex } from "./lexicon/word-index.js";
import { type SourcedTurn, sourced } from "./lookup.js";
import { parseQuery, type Query } from "./query/query.js";
import { gather } from "./rank/gather.js";
import { AFTERMATH_MS, type Findings, rank } from "./rank/rank.js";
import { unaccented } from "./words.js";

/** A turn that a search found. A higher score is better, within one search. */
export type Hit = SourcedTurn & { score: number };

export interface Found {
  hits: Hit[];
  /** Says why hits may be missing, in words for the user. */
  degraded?: string;
}

export interface SearchOptions {
  limit: number;
  /** Ids of turns to pass over, such as those that the model already sees. */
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
  /** How long to wait for an index, and then for the embedder, before going without. No limit if absent. */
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
): Promise<Found | undefined> {
  const { exclude = new Set(), person, mode, asker, now = new Date(), timeoutMs } = options;
  const [since, until] = [options.since?.getTime(), options.until?.getTime()];
  const limit = Math.min(Math.ceil(options.limit), 1e9);
  const troubles = new Set<string>();

  const ready = await readAll(indexes, (store) => store.people(), timeoutMs, troubles);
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
    troubles,
  );
  const filter: TurnFilter = { since, until, mode, ...speaker };
  const wish = { query, filter, limit: limit + exclude.size, near: near.then(({ cosines }) => cosines) };
  const gathered = await readAll(
    usable,
    (store) => gather(store, wish),
    timeoutMs && 2 * timeoutMs,
    troubles,
  );

  const findings = gathered.map(({ index, result }) => ({ ...without(exclude, result), index }));
  const hits: Hit[] = [];
  for (const {
    source,
    turn: { cursor },
    score,
  } of rank(query, findings, (await near).overall).slice(0, limit)) {
    const turn = source.index.turnAt(cursor);
    if (!turn) return undefined;
    hits.push({ ...sourced(turn, source.index.name), score });
  }
  return troubles.size > 0 ? { hits, degraded: [...troubles].join(" ") } : { hits };
}

/** A vector store can filter by one `spelling` of a name. Without that, its matches are sifted afterwards. */
function speakerCalled(
  person: string,
  known: readonly Speaker[],
): Pick<TurnFilter, "people" | "role"> & { spelling: string | undefined } {
  const wanted = unaccented(person).trim();
  const role = ["user", "agent"].find((name) => name === wanted);
  const people = known.map(({ name }) => name).filter((name) => unaccented(name).trim() === wanted);
  const several = role !== undefined || new Set(people.map(foldName)).size > 1;
  return { people, role, spelling: several ? undefined : (people[0] ?? person) };
}

/** An excluded turn lends nothing either: it is often the very question that is being asked. */
const without = (ids: ReadonlySet<string>, findings: Findings): Findings => ({
  ...findings,
  candidates: findings.candidates.filter(({ turn }) => !ids.has(turn.id)),
});

/** Reads the indexes that are ready in time. */
async function readAll<T>(
  indexes: readonly WordIndex[],
  work: (store: Store) => T | Promise<T>,
  timeoutMs: number | undefined,
  troubles: Set<string>,
): Promise<{ index: WordIndex; result: T }[]> {
  const read = async (index: WordIndex) => {
    // A build that has already outlasted the patience is not waited for again.
    const spent = performance.now() - (index.buildingSince ?? performance.now());
    const result = await inTime(index.read(work), timeoutMs === undefined ? undefined : timeoutMs - spent);
    if (result === undefined)
      troubles.add(`${LEFT_OUT[index.name]} still being indexed, and could not be searched.`);
    else if (index.trouble)
      troubles.add(
        `Search is slow, as its index cannot be saved. ${index.trouble.message} ${index.trouble.hint}`,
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

interface Near {
  /** By id. */
  cosines: Map<string, number>;
  /** Those of the turns that are nearest of all, whatever their date. */
  overall: number[];
}

/** A period is searched apart too, or years of other turns would crowd it out. */
async function nearest(
  meaning: Meaning,
  { gist, periods }: Query,
  filter: Filter,
  timeoutMs: number | undefined,
  troubles: Set<string>,
): Promise<Near> {
  if (gist === "" || filter.sources?.length === 0) return { cosines: new Map(), overall: [] };
  const ask = (limit: number, narrower = {}) =>
    meaning.nearest("conversation", gist, { limit, filter: { ...filter, ...narrower }, timeoutMs });
  const answers = await Promise.all([
    ask(NEAREST),
    ...periods.map(({ since, until }) => ask(NEAREST_IN_PERIOD, { since, until: until + AFTERMATH_MS })),
  ]);
  const degraded = answers.find((answer) => answer.degraded)?.degraded;
  if (degraded) troubles.add(degraded);
  const cosines = new Map(answers.flatMap(({ matches }) => matches.map(({ id, score }) => [id, score])));
  return { cosines, overall: answers[0].matches.map(({ score }) => score) };
}
