/** A vector in whole numbers. Multiplied by `scale`, it has a length of 1. */
export interface Rounded {
  /** Padded with zeros to a multiple of 8. */
  values: Int8Array;
  scale: number;
}

export const padded = (dimensions: number): number => Math.ceil(dimensions / 8) * 8;

export function round(vector: Float32Array, bound: number): Rounded {
  let largest = 0;
  for (const value of vector) largest = Math.max(largest, Math.abs(value));
  const step = largest / bound || 1;
  const values = new Int8Array(padded(vector.length));
  let squares = 0;
  for (let index = 0; index < vector.length; index++) {
    const value = Math.round((vector[index] as number) / step);
    values[index] = value;
    squares += value * value;
  }
  return { values, scale: 1 / (Math.sqrt(squares) || 1) };
}

// One multiplication does the work of two: the upper half of (a + b·2¹⁶) × (y + x·2¹⁶) is a·x + b·y. For that, a and b
// are shifted to run from 1 to 255, and x and y stay within ±63, so that the sum fits in 16 bits.
const QUERY_BOUND = 63;
const TO_UNSIGNED = 0x80808080 | 0;
const EVEN_BYTES = 0x00ff00ff;

const fourProducts = (word: number, even: number, odd: number): number =>
  (Math.imul(even, word & EVEN_BYTES) >> 16) + (Math.imul(odd, (word >> 8) & EVEN_BYTES) >> 16);

function shiftedDot(pairs: Int32Array, words: Int32Array, start: number): number {
  let sum = 0;
  for (let index = 0, at = start | 0, end = pairs.length; index < end; index += 4, at = (at + 2) | 0) {
    const first = fourProducts(
      (words[at] as number) ^ TO_UNSIGNED,
      pairs[index] as number,
      pairs[index + 1] as number,
    );
    const second = fourProducts(
      (words[at + 1] as number) ^ TO_UNSIGNED,
      pairs[index + 2] as number,
      pairs[index + 3] as number,
    );
    sum = (sum + first + second) | 0;
  }
  return sum;
}

/** A query, ready to be multiplied with many vectors of signed bytes from -127 to 127. */
export class QuantisedQuery {
  readonly #pairs: Int32Array;
  readonly #scale: number;
  /** What the shift, and borrows from the lower halves, add to every product alike. */
  readonly #excess: number;

  constructor(vector: Float32Array) {
    const { values, scale } = round(vector, QUERY_BOUND);
    const byte = (word: number, place: number): number => (word << (24 - 8 * place)) >> 24;
    const pair = (word: number, place: number): number => byte(word, place + 2) + (byte(word, place) << 16);
    const words = [...new Int32Array(values.buffer)];
    this.#pairs = Int32Array.from(words.flatMap((word) => [pair(word, 0), pair(word, 1)]));
    this.#scale = scale;
    this.#excess = shiftedDot(this.#pairs, new Int32Array(words.length), 0);
  }

  /** Its dot product, at length 1, with the bytes that begin at `words[start]`. */
  times(words: Int32Array, start: number): number {
    return (shiftedDot(this.#pairs, words, start) - this.#excess) * this.#scale;
  }
}
