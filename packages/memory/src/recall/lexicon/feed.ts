import { type Stats, statSync } from "node:fs";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { LogFile } from "@mnemo/home";
import { offsetOf } from "../../log/cursor.js";
import { ConversationLog, type PageSize } from "../../log/log.js";
import { wordsOf } from "../words.js";
import { type Batch, type Progress, StaleIndex, type Store } from "./store.js";
import { traitsOf } from "./traits.js";

const SESSION_GAP_MS = 30 * 60_000;
const CHECK_SLICE = 256 * 1024;

/** Carries turns from the log to the index, a slice at a time, giving way to the event loop between slices. */
export class Feed {
  readonly log: ConversationLog;
  readonly #file: LogFile;
  #seen: Stats | undefined;

  constructor(path: string, onWarning: (message: string) => void) {
    this.log = new ConversationLog(path, { onWarning });
    this.#file = new LogFile(path);
  }

  /**
   * Throws `StaleIndex` unless the log still starts with the bytes that were indexed. They are all checked the first
   * time, and after any change that does not look like an append.
   */
  async verify({ cursor, checksum }: Progress, signal: AbortSignal): Promise<void> {
    const before = this.#seen;
    const now = statSync(this.#file.path, { throwIfNoEntry: false });
    const appended =
      before &&
      now?.ino === before.ino &&
      (now.size > before.size || (now.size === before.size && now.ctimeMs === before.ctimeMs));
    if (!appended && (await this.#checksumTo(offsetOf(cursor), signal)) !== checksum) throw new StaleIndex();
    this.#seen = now;
  }

  /** Makes the next `verify` check every byte. */
  distrust(): void {
    this.#seen = undefined;
  }

  /** How many bytes of the log are not yet indexed. */
  backlog({ cursor }: Progress): number {
    return this.#file.use((file) => file.size) - offsetOf(cursor);
  }

  async fill(store: Store, slice: PageSize, signal: AbortSignal): Promise<void> {
    while (this.#behind(store.progress()) && store.advance((progress) => this.#batch(progress, slice))) {
      await yieldToLoop(undefined, { signal });
    }
  }

  /** Asked before the write lock is taken, which a search of an index that is up to date then never needs. */
  #behind({ cursor }: Progress): boolean {
    return this.log.after(cursor, { turns: 1, bytes: 0 })?.length !== 0;
  }

  #batch(from: Progress, slice: PageSize): Batch | undefined {
    const entries = this.log.after(from.cursor, slice);
    if (!entries) throw new StaleIndex();
    const last = entries.at(-1);
    if (!last) return undefined;

    let { size, totalWords, session, time: lastTime, thread: lastThread } = from;
    const turns = entries
      // An answer that no model wrote only quotes earlier turns.
      .filter(({ turn }) => turn.provider !== "none")
      .map(({ turn: { id, role, mode, person = null, thread = "", text, ts }, cursor }) => {
        const position = size++;
        const time = ts ? Date.parse(ts) : null;
        if (thread !== lastThread || Math.abs((time ?? lastTime) - lastTime) > SESSION_GAP_MS)
          session = position;
        lastTime = time ?? lastTime;
        lastThread = thread;
        const words = wordsOf(text);
        totalWords += words.length;
        return { position, id, cursor, role, person, mode, time, session, ...traitsOf(text), words };
      });
    const bytes = this.#file.use((file) => file.read(offsetOf(from.cursor), offsetOf(last.cursor)));
    const checksum = crc32(bytes, from.checksum);
    return {
      turns,
      progress: {
        cursor: last.cursor,
        checksum,
        size,
        totalWords,
        session,
        time: lastTime,
        thread: lastThread,
      },
    };
  }

  async #checksumTo(end: number, signal: AbortSignal): Promise<number> {
    const buffer = Buffer.allocUnsafe(Math.min(end, CHECK_SLICE));
    let checksum = 0;
    for (let start = 0; start < end; start += CHECK_SLICE) {
      const bytes = this.#file.use((file) => file.read(start, Math.min(end, start + CHECK_SLICE), buffer));
      checksum = crc32(bytes, checksum);
      await yieldToLoop(undefined, { signal });
    }
    return checksum;
  }
}
