import type { MeaningProgress } from "@mnemo/embeddings/internal";
import { type Home, MnemoError } from "@mnemo/home";
import { Meaning } from "../meaning/meaning.js";
import { watchNotes } from "../notes/watch.js";
import { sourcesOf } from "../sources.js";
import { inTime } from "../within-time.js";
import { WordIndex } from "./lexicon/word-index.js";
import { lookUp, type SourcedTurn } from "./lookup.js";
import { turnsWithIds } from "./rank/gather.js";
import { type SearchOptions, type SearchResult, search } from "./search.js";

const SMALL = 512 * 1024;

/**
 * Finds earlier turns by their words and their meaning. Its indexes are built from the conversation, imported history,
 * notes and observations, and any number of processes may share them.
 *
 * @example
 * const recall = new Recall(home);
 * const { hits } = await recall.search("What did I buy?", { limit: 5 }).finally(() => recall.close());
 */
export class Recall {
  /** @internal */
  readonly meaning: Meaning;
  readonly #indexes: WordIndex[];
  readonly #refreshNotes: () => Promise<void>;

  constructor(
    home: Home,
    listeners: {
      onWarning?: (message: string) => void;
      onProgress?: (progress: MeaningProgress) => void;
    } = {},
  ) {
    const { onWarning = () => {} } = listeners;
    this.meaning = new Meaning(home, listeners);
    this.#refreshNotes = watchNotes(home, onWarning);
    this.#indexes = sourcesOf(home).map((source) => new WordIndex(home, source, onWarning));
  }

  /** Catches up with the sources in the background. A failure becomes a warning. */
  sync(): void {
    for (const index of this.#indexes) if (!index.unused) index.sync();
    this.meaning.sync();
  }

  /** The turns that best answer a query, best first. Any text is a valid query. */
  async search(query: string, options: SearchOptions): Promise<SearchResult> {
    const { sources = ["conversation", "imported", "notes"] } = options;
    if (sources.includes("notes")) await inTime(this.#refreshNotes(), options.timeoutMs);
    const indexes = this.#indexes.filter((index) => sources.includes(index.name) && !index.unused);
    const attempt = (): Promise<SearchResult | undefined> => search(indexes, this.meaning, query, options);
    const found = (await attempt()) ?? (await attempt());
    if (found) return found;
    throw new MnemoError("The log keeps being rewritten.", { code: "index_unusable", hint: "Search again." });
  }

  /** The turns with these ids, each among up to `reach` neighbours on either side. An unknown id gives nothing. */
  turns(ids: readonly string[], reach = 0): Promise<SourcedTurn[]> {
    return lookUp(
      this.#indexes.filter((index) => !index.unused),
      ids,
      reach,
    );
  }

  /** Those of the ids that no source has. If an index is not ready in time, none can be ruled out. */
  async unknownTurns(ids: readonly string[], timeoutMs?: number): Promise<string[]> {
    if (ids.length === 0) return [];
    const indexes = this.#indexes.filter((index) => !index.unused);
    const reading = Promise.all(indexes.map((index) => index.read((store) => turnsWithIds(store, ids))));
    const known = (await inTime(reading, timeoutMs))?.flat().map(({ id }) => id) ?? ids;
    return ids.filter((id) => !known.includes(id));
  }

  /** Builds the indexes of words afresh, and embeds whatever is not yet embedded. */
  async reindex(): Promise<void> {
    await this.#refreshNotes();
    for (const index of this.#indexes) await index.rebuild();
    await this.meaning.catchUp();
  }

  /** Embeds what is left, if the sources are small enough for that to take under a minute or so. */
  async embedIfSmall(): Promise<void> {
    await this.#refreshNotes();
    if (this.#indexes.reduce((bytes, index) => bytes + index.sourceBytes, 0) <= SMALL)
      await this.meaning.catchUpUnlessStalled();
  }

  /** @internal On return, no index holds anything of a turn that has left its source. It can be repeated after a failure. */
  async purge(): Promise<void> {
    const purges = [...this.#indexes, this.meaning].map((part) => part.purge());
    await Promise.allSettled(purges);
    await Promise.all(purges);
  }

  /** Stops indexing, which the next use resumes. A search that is still waiting fails. */
  async close(): Promise<void> {
    await Promise.all([...this.#indexes, this.meaning].map((part) => part.close()));
  }
}
