import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileError, MnemoError, makeFolder, withLock } from "@mnemo/home";
import type { DatabaseSyncInstance, StatementSyncInstance } from "@photostructure/sqlite";
import { isBusy, isDamage } from "../../sqlite-faults.js";
import { type Model, storeLost } from "../contract.js";

const VERSION = 1;

// Vectors lie in blocks, since reading a row costs far more than reading its bytes. `littered` says that something
// was removed or replaced since the file was last rewritten.
const SCHEMA = `
  CREATE TABLE state (name, dimensions, revision, count, littered, progress);
  CREATE TABLE points (slot INTEGER PRIMARY KEY, id TEXT UNIQUE, source TEXT, digest TEXT);
  CREATE TABLE blocks (block INTEGER PRIMARY KEY, revision, checksum, records);
  CREATE INDEX changes ON blocks (revision);
  PRAGMA user_version = ${VERSION};`;

const WAIT_MS = 60_000;

type Value = string | number | Uint8Array | null;

/** The file's content is not what was written. */
export class Damaged extends Error {}

const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { throwIfNoEntry: false, bigint: true })?.ino;

function removeFiles(path: string): void {
  for (const suffix of ["", "-journal"]) rmSync(path + suffix, { force: true });
}

/**
 * The embedded store's SQLite file. It has a rollback journal, which is gone after each commit, where a write-ahead
 * log would keep removed vectors. A call blocks while another process writes.
 */
export class VectorFile {
  readonly #database: DatabaseSyncInstance;
  readonly #path: string;
  readonly #inode: bigint | undefined;
  readonly #statements = new Map<string, StatementSyncInstance>();

  static async open(path: string): Promise<VectorFile> {
    const { DatabaseSync } = await import("@photostructure/sqlite");
    try {
      makeFolder(dirname(path));
      return await withLock(`${path}.lock`, () => {
        if (!existsSync(path)) {
          removeFiles(path);
          // SQLite gives its journal the mode of this file.
          writeFileSync(path, "", { mode: 0o600 });
        }
        return new VectorFile(new DatabaseSync(path, { timeout: WAIT_MS }), path);
      });
    } catch (cause) {
      throw fileError("open", path, cause);
    }
  }

  private constructor(database: DatabaseSyncInstance, path: string) {
    this.#database = database;
    this.#path = path;
    this.#inode = inodeOf(path);
  }

  /** The model that the file was made for. A new file is made for `model`, if there is one. */
  prepare(model: Model | undefined): Promise<Model | undefined> {
    const version = (): unknown =>
      this.rows<{ user_version: number }>("PRAGMA user_version")[0]?.user_version;
    return this.#guard(() => {
      this.#database.exec("PRAGMA secure_delete = ON; PRAGMA synchronous = NORMAL");
      if (version() === 0) {
        if (!model) return undefined;
        this.#transaction("IMMEDIATE", () => {
          if (version() !== 0) return;
          this.#database.exec(SCHEMA);
          this.run("INSERT INTO state VALUES (?, ?, 0, 0, 0, NULL)", model.name, model.dimensions);
        });
      }
      if (version() !== VERSION) throw new Damaged();
      return { ...this.row<Model>("SELECT name, dimensions FROM state") };
    });
  }

  read<T>(work: () => T): Promise<T> {
    return this.#guard(() => this.#transaction("DEFERRED", work));
  }

  write<T>(work: () => T): Promise<T> {
    return this.#guard(() => this.#transaction("IMMEDIATE", work));
  }

  /** Even with `secure_delete`, a row that once moved between pages can leave a copy. Only a rewrite clears those. */
  scrub(): Promise<void> {
    return this.#guard(() => {
      const [state] = this.rows<{ revision: number }>("SELECT revision FROM state WHERE littered");
      if (!state) return;
      this.#database.exec("VACUUM");
      this.run("UPDATE state SET littered = 0 WHERE revision = ?", state.revision);
    });
  }

  rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#statement(sql).all(...values) as Row[];
  }

  /** A row that must be there. */
  row<Row>(sql: string, ...values: Value[]): Row {
    const [row] = this.rows<Row>(sql, ...values);
    if (!row) throw new Damaged();
    return row;
  }

  run(sql: string, ...values: Value[]): void {
    this.#statement(sql).run(...values);
  }

  close(): void {
    if (this.#database.isOpen) this.#database.close();
  }

  /** Deletes the file, unless another process has already put a new one in its place. */
  async discard(): Promise<void> {
    await withLock(`${this.#path}.lock`, () => this.#lost || removeFiles(this.#path));
  }

  get #lost(): boolean {
    return inodeOf(this.#path) !== this.#inode;
  }

  async #guard<T>(work: () => T): Promise<T> {
    if (this.#lost) throw storeLost(this.#path);
    try {
      return work();
    } catch (cause) {
      if (this.#lost || cause instanceof Damaged || isDamage(cause)) {
        await this.discard();
        throw storeLost(this.#path, cause);
      }
      if (!isBusy(cause)) throw fileError("use", this.#path, cause);
      throw new MnemoError(`Another process has held ${this.#path} for a minute.`, {
        code: "locked",
        hint: "Let that process finish, or end it, then try again.",
        cause,
      });
    }
  }

  #transaction<T>(kind: "DEFERRED" | "IMMEDIATE", work: () => T): T {
    this.#database.exec(`BEGIN ${kind}`);
    try {
      const result = work();
      this.#database.exec("COMMIT");
      return result;
    } finally {
      if (this.#database.isTransaction) this.#database.exec("ROLLBACK");
    }
  }

  #statement(sql: string): StatementSyncInstance {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
