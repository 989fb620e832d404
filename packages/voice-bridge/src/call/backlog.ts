import { SAMPLE_RATE } from "../device.js";

/** Speech that began this recently is still here whole. */
export const REPEATABLE_MS = 15_000;
const SENT_SAMPLES = (REPEATABLE_MS / 1000 + 2) * SAMPLE_RATE;
const MOST_SAMPLES = SENT_SAMPLES + 30 * SAMPLE_RATE;
const PIECE_SAMPLES = SAMPLE_RATE / 10;

/** The latest utterance and the input since, kept for the next connection. */
export class AudioBacklog {
  // One ring, since pieces that each live for seconds would pile up between full garbage collections.
  readonly #ring = new Int16Array(MOST_SAMPLES);
  #start = 0;
  #end = 0;
  #turnEnd = 0;
  /** Some input has found no room since it was last emptied. */
  overflowed = false;

  /** When the buffer is full, audio that was sent replaces the oldest, and audio that was not sent is dropped. */
  add(pcm: Int16Array, sent: boolean): void {
    const room = MOST_SAMPLES - (this.#end - this.#start);
    const kept = sent ? pcm : pcm.subarray(0, room);
    this.overflowed ||= kept.length < pcm.length;
    for (const sample of kept) this.#ring[this.#end++ % MOST_SAMPLES] = sample;
    if (sent) this.#start = Math.max(this.#start, this.#end - SENT_SAMPLES);
  }

  endTurn(): void {
    this.#turnEnd = this.#end;
  }

  forgetEndedTurn(): void {
    this.#start = Math.max(this.#start, this.#turnEnd);
  }

  take(): Int16Array[] {
    const pieces: Int16Array[] = [];
    while (this.#start < this.#end) {
      const from = this.#start % MOST_SAMPLES;
      const piece = this.#ring.slice(from, from + Math.min(PIECE_SAMPLES, this.#end - this.#start));
      pieces.push(piece);
      this.#start += piece.length;
    }
    this.#start = this.#end = this.#turnEnd = 0;
    this.overflowed = false;
    return pieces;
  }
}
