import { SqliteFile } from "@mnemo/embeddings/internal";
import type { Checkpoint } from "../../log/tracker.js";
import { entriesOf, keyOf } from "./postings.js";
import type { TurnTraits } from "./traits.js";

const VERSION = 3;

/** How many turns or postings one statement covers, which bounds how long it holds the event loop. */
export const BLOCK = 32_768;

const COLUMNS = [
  "position",
  "id",
  "cursor",
  "role",
  "person",
  "mode",
  "time",
  "session",
  "asking",
  "dating",
  "details",
] as const;

// The index holds words and cursors but no text, so a hit is always read from the log as it now stands.
// Ids are indexed block by block: one index of random ids would be rewritten all over by every batch.
const SCHEMA = `
  BEGIN IMMEDIATE;
  CREATE TABLE turns (position INTEGER PRIMARY KEY, ${COLUMNS.slice(1)});
  CREATE INDEX ids ON turns (position / ${BLOCK}, id);
  CREATE VIRTUAL TABLE lexicon USING fts5(
    words, content = '', detail = none, columnsize = 0, tokenize = "porter ascii tokenchars '_'");
  CREATE TABLE people (name PRIMARY KEY, role) WITHOUT ROWID;
  CREATE TABLE progress (cursor, checksum, size, totalWords, session, time, thread);
  INSERT INTO progress VALUES ('', 0, 0, 0, 0, 0, '');
  PRAGMA user_version = ${VERSION};
  COMMIT;`;

/** What the index knows of a turn. Its text stays in the log, at `cursor`. */
export interface IndexedTurn extends TurnTraits {
  /** Its place among the indexed turns, from 0. */
  position: number;
  id: string;
  cursor: string;
  role: string;
  person: string | null;
  mode: string;
  /** In milliseconds. */
  time: number | null;
  /** The position at which its run of turns began: one thread, with no long pause. */
  session: number;
}

export interface KnownSpeaker {
  name: string;
  role: string;
}

/** An undated turn passes no filter by date. */
export interface TurnFilter {
  since?: number;
  until?: number;
  people?: readonly string[];
  /** A turn with this role passes even if its speaker is not in `people`. */
  role?: string;
  mode?: string;
}

/** How far the log is indexed. */
export interface IndexProgress extends Checkpoint {
  /** How many turns are indexed. */
  size: number;
  totalWords: number;
  /** The latest session, time and thread, from which the next turn's session is worked out. */
  session: number;
  time: number;
  thread: string;
}

export interface IndexBatch {
  turns: (IndexedTurn & { words: string[] })[];
  progress: IndexProgress;
}

/** The index no longer agrees with the log or with this program. */
export class StaleIndex extends Error {}

/** The SQLite file. No call waits for another process: it throws SQLite's "busy", for the caller to try again. */
export class WordStore extends SqliteFile {
  #ready = false;

  /** Call before anything else is read or written. */
  async prepare(): Promise<void> {
    if (this.#ready) return;
    await this.exclusively(() => {
      this.database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -1000");
      const { version } = this;
      if (version === 0) this.database.exec(SCHEMA);
      else if (version !== VERSION) throw new StaleIndex();
    });
    this.#ready = true;
  }

  progress(): IndexProgress {
    const [progress] = this.rows<IndexProgress>("SELECT * FROM progress");
    if (!progress) throw new StaleIndex();
    return progress;
  }

  /** Adds what `next` finds past the present progress, in one transaction. Returns whether it found any. */
  advance(next: (progress: IndexProgress) => IndexBatch | undefined): boolean {
    return this.transaction("IMMEDIATE", () => {
      const batch = next(this.progress());
      if (batch) this.#insert(batch);
      return batch !== undefined;
    });
  }

  people(): KnownSpeaker[] {
    return this.rows<KnownSpeaker>("SELECT * FROM people");
  }

  /** The next block of the keys of the turns that have a word, in order. */
  keys(word: string, after: number): number[] {
    return this.#list(
      "key",
      `(SELECT rowid AS key FROM lexicon(?) WHERE rowid > CAST(? AS INTEGER) ORDER BY rowid LIMIT ${BLOCK})`,
      `"${word}"`,
      after,
    );
  }

  /** The positions that pass a filter, in the block that starts at `start`. */
  passing({ since, until, people, role, mode }: TurnFilter, start: number): number[] {
    return this.#list(
      "position",
      `turns WHERE position >= ?1 AND position < ?1 + ${BLOCK}
       AND (?2 IS NULL OR time >= ?2) AND (?3 IS NULL OR time < ?3)
       AND (?4 IS NULL OR person IN (SELECT value FROM json_each(?4)) OR role = ?6) AND (?5 IS NULL OR mode = ?5)`,
      ...[start, since, until, people && JSON.stringify(people), mode, role].map((value) => value ?? null),
    );
  }

  /** The positions of the turns with these ids, in the block that starts at `start`. */
  positionsOf(ids: readonly string[], start: number): number[] {
    return this.#list(
      "position",
      `turns INDEXED BY ids
       WHERE position / ${BLOCK} = ? AND id IN (SELECT value FROM json_each(?))`,
      start / BLOCK,
      JSON.stringify(ids),
    );
  }

  turnsAt(positions: readonly number[]): IndexedTurn[] {
    return this.#list(
      `json_object(${COLUMNS.map((name) => `'${name}', turns.${name}`)})`,
      "json_each(?) CROSS JOIN turns ON position = value",
      JSON.stringify(positions),
    );
  }

  /** Empties the journal, where a writer may have left words uncommitted. Fails while another process uses it. */
  emptyJournal(): boolean {
    return this.rows<{ busy: number }>("PRAGMA wal_checkpoint(TRUNCATE)")[0]?.busy === 0;
  }

  #insert({ turns, progress }: IndexBatch): void {
    const addTurn = this.statement(`INSERT INTO turns VALUES (${COLUMNS.map(() => "?")})`);
    const addWords = this.statement("INSERT INTO lexicon (rowid, words) VALUES (?, ?)");
    const addPerson = this.statement("INSERT OR IGNORE INTO people VALUES (?, ?)");
    const roles = new Map<string, string>();
    for (const turn of turns) {
      const { position, person, role, words } = turn;
      addTurn.run(...COLUMNS.map((name) => turn[name]));
      addWords.run(BigInt(keyOf(position, words.length)), entriesOf(words));
      if (person) roles.set(person, role);
    }
    for (const [person, role] of roles) addPerson.run(person, role);
    this.statement(
      `UPDATE progress SET cursor = :cursor, checksum = :checksum, size = :size, totalWords = :totalWords,
       session = :session, time = :time, thread = :thread`,
    ).run({ ...progress });
  }

  /** One JSON array crosses from SQLite many times faster than as many rows. */
  #list<Value>(value: string, from: string, ...values: (string | number | null)[]): Value[] {
    const [row] = this.rows<{ list: string }>(
      `SELECT json_group_array(${value}) AS list FROM ${from}`,
      ...values,
    );
    return JSON.parse(row?.list ?? "[]");
  }
}
