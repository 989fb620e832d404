import { createHash } from "node:crypto";
import type { VectorPoint } from "@mnemo/embeddings";
import type { LogEntry } from "../log/log.js";
import { type Checkpoint, LogTracker } from "../log/tracker.js";
import type { Turn } from "../log/turn.js";

/**
 * A line of a file, ready to embed. One with no `text` gets no vector. The text is the turn's alone: adding its speaker
 * or the turn before measured worse, as ranking weighs both.
 */
export interface Passage {
  cursor: string;
  text: string;
  point: Omit<VectorPoint, "vector">;
}

export const START: Checkpoint = { cursor: "", checksum: 0 };

const BYTES_A_TURN = 2048;

/** An answer that no model wrote only quotes earlier turns. */
const counts = (turn: Turn): boolean => turn.provider !== "none" && turn.text.trim() !== "";

/** Reads one file of a collection as passages. */
export class PassageReader extends LogTracker {
  readonly name: string;

  constructor({ name, path }: { name: string; path: string }) {
    super(path);
    this.name = name;
  }

  /** The passages that follow a cursor, or `undefined` if it is no longer valid. */
  after(cursor: string, turns: number): Passage[] | undefined {
    const entries = this.log.after(cursor, { turns, bytes: turns * BYTES_A_TURN });
    return entries && this.#passages(entries);
  }

  latest(turns: number): Passage[] {
    return this.#passages(this.log.tail({ turns, bytes: turns * BYTES_A_TURN }));
  }

  at(cursor: string): Passage[] {
    const turn = this.log.at(cursor);
    return turn ? this.#passages([{ turn, cursor }]) : [];
  }

  /** Whether a checkpoint's cursor is still valid, and all before it unchanged. */
  async isValid(checkpoint: Checkpoint): Promise<boolean> {
    return this.log.after(checkpoint.cursor, { turns: 1, bytes: 0 }) ? this.startsWith(checkpoint) : false;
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
