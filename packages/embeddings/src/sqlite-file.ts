import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeFolder, withLock } from "@mnemo/home/internal";
import type { DatabaseSyncInstance, StatementSyncInstance } from "@photostructure/sqlite";

/** The path of a database that has no file. */
export const IN_MEMORY = ":memory:";

type SqlValue = string | number | bigint | Uint8Array | null;

// The driver leaves SQLite's code off the errors of some calls, so errors are told apart by their messages.
const DAMAGED =
  /^(no such (table|column)|table .* (has|already exists)|file is not a database|database disk image is malformed|malformed|(UNIQUE )?constraint failed|fts5: |vtable constructor failed|invalid fts5 file format|unsupported file format|SQL logic error)/;
const BUSY = /^(database (table )?is locked|locking protocol)/;

/** Whether an error shows a damaged database. As our statements never vary, a missing table or a broken constraint counts. */
export const isDamage = (error: unknown): boolean => error instanceof Error && DAMAGED.test(error.message);

/** Whether an error means that another process is writing. */
export const isBusy = (error: unknown): boolean => error instanceof Error && BUSY.test(error.message);

const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { throwIfNoEntry: false, bigint: true })?.ino;

/** Opening and removing are done under a lock, so that no process pairs one database with another's journal. */
const exclusively = async <T>(path: string, work: () => T): Promise<T> =>
  path === IN_MEMORY ? work() : withLock(`${path}.lock`, work);

function removeFiles(path: string): void {
  for (const suffix of ["", "-journal", "-wal", "-shm"]) rmSync(path + suffix, { force: true });
}

/** A database of derived data. Processes share it, and any of them may delete it to have it built again. */
export class SqliteFile {
  readonly #inode: bigint | undefined;
  readonly #statements = new Map<string, StatementSyncInstance>();

  /** Opens the file as a subclass, creating it if need be. A statement waits `timeoutMs` for another writer. */
  static async open<File>(
    Subclass: new (database: DatabaseSyncInstance, path: string) => File,
    path: string,
    timeoutMs: number,
  ): Promise<File> {
    const { DatabaseSync } = await import("@photostructure/sqlite");
    if (path !== IN_MEMORY) makeFolder(dirname(path));
    return exclusively(path, () => {
      if (path !== IN_MEMORY && !existsSync(path)) {
        removeFiles(path);
        // SQLite gives its journal files the mode of this one.
        writeFileSync(path, "", { mode: 0o600 });
      }
      return new Subclass(new DatabaseSync(path, { timeout: timeoutMs }), path);
    });
  }

  /** Works on a full disk too, where the lock cannot be written. */
  static async remove(path: string): Promise<void> {
    if (existsSync(path)) await exclusively(path, () => removeFiles(path)).catch(() => removeFiles(path));
  }

  constructor(
    protected readonly database: DatabaseSyncInstance,
    readonly path: string,
  ) {
    this.#inode = inodeOf(path);
  }

  /** Whether the file was deleted or replaced while open. */
  get lost(): boolean {
    return inodeOf(this.path) !== this.#inode;
  }

  /** Of the schema. It is 0 in a new file. */
  protected get version(): unknown {
    return this.rows<{ user_version: number }>("PRAGMA user_version")[0]?.user_version;
  }

  rows<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.statement(sql).all(...values) as Row[];
  }

  run(sql: string, ...values: SqlValue[]): void {
    this.statement(sql).run(...values);
  }

  close(): void {
    if (this.database.isOpen) this.database.close();
  }

  /** Deletes the file, unless another process has already put a new one in its place. */
  async discard(): Promise<void> {
    await this.exclusively(() => this.#inode && !this.lost && removeFiles(this.path));
  }

  protected exclusively<T>(work: () => T): Promise<T> {
    return exclusively(this.path, work);
  }

  protected transaction<T>(kind: "DEFERRED" | "IMMEDIATE", work: () => T): T {
    this.database.exec(`BEGIN ${kind}`);
    try {
      const result = work();
      this.database.exec("COMMIT");
      return result;
    } finally {
      if (this.database.isTransaction) this.database.exec("ROLLBACK");
    }
  }

  protected statement(sql: string): StatementSyncInstance {
    const statement = this.#statements.get(sql) ?? this.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
