import { setImmediate as yieldToLoop } from "node:timers/promises";
import type { PageSize } from "../../log/log.js";
import { LogTracker } from "../../log/tracker.js";
import { wordsOf } from "../words.js";
import { type IndexBatch, type IndexProgress, StaleIndex, type WordStore } from "./store.js";
import { traitsOf } from "./traits.js";

const SESSION_GAP_MS = 30 * 60_000;

/** Adds a log's turns to the index a slice at a time, yielding to the event loop between slices. */
export class IndexWriter extends LogTracker {
  /** The log is checked before the write lock is taken, so a search of an index that is up to date needs no lock. */
  async fill(store: WordStore, slice: PageSize, signal: AbortSignal): Promise<void> {
    while (
      this.remaining(store.progress().cursor) > 0 &&
      store.advance((progress) => this.#batch(progress, slice))
    ) {
      await yieldToLoop(undefined, { signal });
    }
  }

  #batch(from: IndexProgress, slice: PageSize): IndexBatch | undefined {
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
    const checkpoint = this.advance(from, last.cursor);
    return {
      turns,
      progress: { ...checkpoint, size, totalWords, session, time: lastTime, thread: lastThread },
    };
  }
}
