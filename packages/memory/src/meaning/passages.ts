import { createHash } from "node:crypto";
import { type Stats, statSync } from "node:fs";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { crc32 } from "node:zlib";
import type { Point } from "@mnemo/embeddings";
import { LogFile } from "@mnemo/home";
import { offsetOf } from "../log/cursor.js";
import { ConversationLog, type LogEntry } from "../log/log.js";
import type { Turn } from "../log/turn.js";

/**
 * A line of a file, ready to embed. One with no `text` gets no vector. The text is the turn's alone: adding its speaker
 * or the turn before measured worse, as ranking weighs both.
 */
export interface Passage {
  cursor: string;
  text: string;
  point: Omit<Point, "vector">;
}

/** A place in a file, and the checksum of all that comes before it. */
export interface Place {
  cursor: string;
  checksum: number;
}

export const START: Place = { cursor: "", checksum: 0 };

const BYTES_A_TURN = 2048;
const CHECK_BYTES = 1024 * 1024;

/** An answer that no model wrote only quotes earlier turns. */
const counts = (turn: Turn): boolean => turn.provider !== "none" && turn.text.trim() !== "";

/** Reads one file of a collection as passages. */
export class PassageReader {
  readonly name: string;
  readonly #log: ConversationLog;
  readonly #file: LogFile;
  #checked: Stats | undefined;

  constructor({ name, path }: { name: string; path: string }) {
    this.name = name;
    this.#log = new ConversationLog(path);
    this.#file = new LogFile(path);
  }

  size(): number {
    return this.#file.use((file) => file.size);
  }

  /** How many bytes follow a cursor, or 0 if no turn does. */
  remaining(cursor: string): number {
    const next = this.#log.after(cursor, { turns: 1, bytes: 0 });
    return next?.length === 0 ? 0 : Math.max(1, this.size() - (next ? offsetOf(cursor) : 0));
  }

  /** The passages that follow a cursor, or `undefined` if it is no longer valid. */
  after(cursor: string, turns: number): Passage[] | undefined {
    const entries = this.#log.after(cursor, { turns, bytes: turns * BYTES_A_TURN });
    return entries && this.#passages(entries);
  }

  latest(turns: number): Passage[] {
    return this.#passages(this.#log.tail({ turns, bytes: turns * BYTES_A_TURN }));
  }

  at(cursor: string): Passage[] {
    const turn = this.#log.at(cursor);
    return turn ? this.#passages([{ turn, cursor }]) : [];
  }

  advance(from: Place, cursor: string): Place {
    const bytes = this.#file.use((file) => file.read(offsetOf(from.cursor), offsetOf(cursor)));
    return { cursor, checksum: crc32(bytes, from.checksum) };
  }

  /** Whether the file still starts as it did. It is read only the first time, and when it has not merely grown. */
  async holds({ cursor, checksum }: Place): Promise<boolean> {
    if (!this.#log.after(cursor, { turns: 1, bytes: 0 })) return false;
    const grown = this.onlyGrewSince(this.#checked);
    const now = this.stat();
    let found = grown ? checksum : 0;
    for (let start = 0, end = offsetOf(cursor); !grown && start < end; start += CHECK_BYTES) {
      const until = Math.min(end, start + CHECK_BYTES);
      found = this.#file.use((file) => crc32(file.read(start, until), found));
      await yieldToLoop();
    }
    this.#checked = found === checksum ? now : undefined;
    return found === checksum;
  }

  /** Whether nothing but appending has been done to the file since an earlier `stat`. */
  onlyGrewSince(then: Stats | undefined): boolean {
    const now = this.stat();
    if (!then || then.ino !== now?.ino) return false;
    return now.size === then.size ? now.ctimeMs === then.ctimeMs : now.size > then.size;
  }

  stat(): Stats | undefined {
    return statSync(this.#file.path, { throwIfNoEntry: false });
  }

  #passages(entries: LogEntry[]): Passage[] {
    return entries.map(({ turn, cursor }) => {
      const text = counts(turn) ? turn.text : "";
      const { id, person, mode } = turn;
      const ts = turn.ts ? Date.parse(turn.ts) : undefined;
      const hash = createHash("sha256").update(JSON.stringify([text, this.name, ts, person, mode]));
      const digest = hash.digest("hex").slice(0, 16);
      return { cursor, text, point: { id, source: this.name, digest, ts, person, mode } };
    });
  }
}
