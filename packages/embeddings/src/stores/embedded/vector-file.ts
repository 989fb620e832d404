import { fileError, MnemoError } from "@mnemo/home";
import { isBusy, isDamage, SqliteFile } from "../../sqlite-file.js";
import { type EmbeddingModel, storeLost } from "../contract.js";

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

/** The file's content is not what was written. */
export class DamagedFile extends Error {}

/**
 * The embedded store's SQLite file. It has a rollback journal, which is gone after each commit, where a write-ahead
 * log would keep removed vectors. A call blocks while another process writes.
 */
export class VectorFile extends SqliteFile {
  static at(path: string): Promise<VectorFile> {
    return SqliteFile.open(VectorFile, path, WAIT_MS).catch((cause) =>
      Promise.reject(fileError("open", path, cause)),
    );
  }

  /** The model that the file was made for. A new file is made for `model`, if there is one. */
  prepare(model: EmbeddingModel | undefined): Promise<EmbeddingModel | undefined> {
    return this.#guard(() => {
      this.database.exec("PRAGMA secure_delete = ON; PRAGMA synchronous = NORMAL");
      if (this.version === 0) {
        if (!model) return undefined;
        this.transaction("IMMEDIATE", () => {
          if (this.version !== 0) return;
          this.database.exec(SCHEMA);
          this.run("INSERT INTO state VALUES (?, ?, 0, 0, 0, NULL)", model.name, model.dimensions);
        });
      }
      if (this.version !== VERSION) throw new DamagedFile();
      return { ...this.row<EmbeddingModel>("SELECT name, dimensions FROM state") };
    });
  }

  read<T>(work: () => T): Promise<T> {
    return this.#guard(() => this.transaction("DEFERRED", work));
  }

  write<T>(work: () => T): Promise<T> {
    return this.#guard(() => this.transaction("IMMEDIATE", work));
  }

  /** Even with `secure_delete`, a row that once moved between pages can leave a copy. Only a rewrite clears those. */
  scrub(): Promise<void> {
    return this.#guard(() => {
      const [state] = this.rows<{ revision: number }>("SELECT revision FROM state WHERE littered");
      if (!state) return;
      this.database.exec("VACUUM");
      this.run("UPDATE state SET littered = 0 WHERE revision = ?", state.revision);
    });
  }

  /** A row that must be there. */
  row<Row>(sql: string, ...values: (string | number)[]): Row {
    const [row] = this.rows<Row>(sql, ...values);
    if (!row) throw new DamagedFile();
    return row;
  }

  async #guard<T>(work: () => T): Promise<T> {
    if (this.lost) throw storeLost(this.path);
    try {
      return work();
    } catch (cause) {
      if (this.lost || cause instanceof DamagedFile || isDamage(cause)) {
        await this.discard();
        throw storeLost(this.path, cause);
      }
      if (!isBusy(cause)) throw fileError("use", this.path, cause);
      throw new MnemoError(`Another process has held ${this.path} for a minute.`, {
        code: "locked",
        hint: "Let that process finish, or end it, then try again.",
        cause,
      });
    }
  }
}
