import { type Stats, statSync } from "node:fs";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { LogFile } from "@mnemo/home";
import { offsetOf } from "./cursor.js";
import { ConversationLog } from "./log.js";

/** How far an index has read a log, and the checksum of all the log's bytes before that. */
export interface Checkpoint {
  cursor: string;
  checksum: number;
}

const CHECK_BYTES = 256 * 1024;

/** Follows a log on behalf of an index, and notices when the part that was indexed has been rewritten. */
export class LogTracker {
  readonly log: ConversationLog;
  readonly #file: LogFile;
  #verified: Stats | undefined;

  constructor(path: string, onWarning?: (message: string) => void) {
    this.log = new ConversationLog(path, { onWarning });
    this.#file = new LogFile(path);
  }

  size(): number {
    return this.#file.use((file) => file.size);
  }

  stat(): Stats | undefined {
    return statSync(this.#file.path, { throwIfNoEntry: false });
  }

  /** How many bytes follow a cursor: 0 if no turn does, and all of them if it is no longer valid. */
  remaining(cursor: string): number {
    const next = this.log.after(cursor, { turns: 1, bytes: 0 });
    return next?.length === 0 ? 0 : Math.max(1, this.size() - (next ? offsetOf(cursor) : 0));
  }

  advance(from: Checkpoint, cursor: string): Checkpoint {
    const bytes = this.#file.use((file) => file.read(offsetOf(from.cursor), offsetOf(cursor)));
    return { cursor, checksum: crc32(bytes, from.checksum) };
  }

  /** Whether the log still starts as it did. It is read only the first time, and after a change that is no append. */
  async startsWith({ cursor, checksum }: Checkpoint, signal?: AbortSignal): Promise<boolean> {
    const now = this.stat();
    const same =
      onlyGrew(this.#verified, now) || (await this.#checksumTo(offsetOf(cursor), signal)) === checksum;
    this.#verified = same ? now : undefined;
    return same;
  }

  /** Makes the next `startsWith` read every byte. */
  invalidate(): void {
    this.#verified = undefined;
  }

  async #checksumTo(end: number, signal?: AbortSignal): Promise<number> {
    const buffer = Buffer.allocUnsafe(Math.min(end, CHECK_BYTES));
    let checksum = 0;
    for (let start = 0; start < end; start += CHECK_BYTES) {
      const bytes = this.#file.use((file) => file.read(start, Math.min(end, start + CHECK_BYTES), buffer));
      checksum = crc32(bytes, checksum);
      await yieldToLoop(undefined, { signal });
    }
    return checksum;
  }
}

/** Whether a file was at most appended to between two `stat` calls. */
export function onlyGrew(then: Stats | undefined, now: Stats | undefined): boolean {
  if (!then || then.ino !== now?.ino) return false;
  return now.size === then.size ? now.ctimeMs === then.ctimeMs : now.size > then.size;
}
