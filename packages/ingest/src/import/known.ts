import { hash } from "node:crypto";
import type { Turn } from "@mnemo/memory";
import { DatabaseSync } from "@photostructure/sqlite";

/** 52 bits, which a number holds exactly. */
const digest = (text: string): number => Number.parseInt(hash("sha256", text).slice(0, 13), 16);

const contentOf = ({ role, text, ts, person }: Turn): number =>
  digest(JSON.stringify([role, text, Date.parse(ts ?? ""), person]));

/** The id that a turn takes when a different turn has its own. It is the same in every run. */
export const secondId = (turn: Turn): string => `${turn.id}-${contentOf(turn).toString(36).slice(0, 8)}`;

/** Which ids are taken, and by what. Only hashes are kept, in a database that spills to a temporary file. */
export class KnownTurns {
  readonly #database = new DatabaseSync("");
  readonly #insert;
  readonly #select;

  constructor() {
    this.#database.exec(`
      PRAGMA journal_mode = OFF;
      PRAGMA cache_size = -65536;
      CREATE TABLE turns (id INTEGER PRIMARY KEY, content INTEGER);
      BEGIN;
    `);
    this.#insert = this.#database.prepare("INSERT OR IGNORE INTO turns VALUES (?, ?)");
    this.#select = this.#database.prepare("SELECT 1 FROM turns WHERE id = ? AND content = ?");
  }

  /** Gives the id that the turn has here, and whether it had it before. */
  claim(turn: Turn): { id: string; known: boolean } {
    const { id } = turn;
    const row = [digest(id), contentOf(turn)];
    if (this.#insert.run(...row).changes > 0) return { id, known: false };
    if (this.#select.get(...row)) return { id, known: true };
    return this.claim({ ...turn, id: secondId(turn) });
  }

  close(): void {
    this.#database.close();
  }
}
