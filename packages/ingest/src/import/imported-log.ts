import { truncateSync } from "node:fs";
import {
  appendJsonLines,
  fileError,
  fileStamp,
  type Home,
  LogFile,
  linesBefore,
  withLock,
} from "@mnemo/home/internal";
import {
  ConversationLog,
  pathOf,
  readJson,
  readTombstones,
  TOMBSTONES,
  type Tombstones,
  type Turn,
} from "@mnemo/memory/internal";

/** Forgetting holds the lock for as long as it takes to rewrite the file. */
const TIMEOUT_MS = 15 * 60_000;

/** `imported.jsonl`, for the one process that appends to it. */
export class ImportedLog {
  readonly path: string;
  readonly #home: Home;
  #tombstones: { stamp: string; forgotten: Tombstones } | undefined;

  constructor(home: Home) {
    this.#home = home;
    this.path = pathOf(home, "imported");
  }

  /**
   * Appends the turns that `choose` gives, which are on the disk on return. It is called under the lock, so a
   * turn is either forgotten in time for it to know, or written in time for forgetting to remove it.
   */
  append(choose: (forgotten: Tombstones) => Turn[]): Promise<void> {
    const work = (): void => {
      const [first, ...rest] = choose(this.#forgotten());
      if (!first) return;
      try {
        this.#dropTornEnd();
        // The first goes through the log, which converts a UTF-16 file to UTF-8.
        new ConversationLog(this.path).append(first);
        appendJsonLines(this.path, rest);
      } catch (cause) {
        throw fileError("write", this.path, cause);
      }
    };
    return withLock(`${this.path}.lock`, work, TIMEOUT_MS);
  }

  #forgotten(): Tombstones {
    const stamp = fileStamp(this.#home.path(TOMBSTONES)) ?? "";
    if (this.#tombstones?.stamp !== stamp)
      this.#tombstones = { stamp, forgotten: readTombstones(this.#home) };
    return this.#tombstones.forgotten;
  }

  /** Half a line is all that a crash can leave. Its turn is still in the export. */
  #dropTornEnd(): void {
    const start = new LogFile(this.path).use((file) => {
      const [last] = file.utf16 ? [] : linesBefore(file, file.size);
      const text = last?.end === file.size ? last.bytes.toString() : "";
      return text.startsWith("{") && readJson(text) === undefined ? last?.start : undefined;
    });
    if (start !== undefined) truncateSync(this.path, start);
  }
}
