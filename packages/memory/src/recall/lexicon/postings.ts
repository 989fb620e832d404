// SQLite's own bm25() looks up every matching row, which is too slow for years of turns and cannot be compared across
// indexes. So the lexicon's key for a turn carries its length, and a word's keys alone are enough to score it.

const LENGTHS = 1024;
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.5;
/** The lexicon knows only whether a turn repeats a word. A repeated word counts as occurring this often. */
const REPEATS = 2;

export const keyOf = (position: number, length: number): number =>
  position * LENGTHS + Math.min(length, LENGTHS - 1);

/** The entry under which the lexicon lists the turns that have a word more than once. */
export const repeated = (word: string): string => `_${word}`;

/** What the lexicon is given for a turn. */
export function entriesOf(words: readonly string[]): string {
  const entries = new Set<string>();
  for (const word of words) entries.add(entries.has(word) ? repeated(word) : word);
  return [...entries].join(" ");
}

/** The turns that have one word. */
export class Postings {
  readonly #positions: Uint32Array;
  readonly #strengths: Float32Array;

  /** Both lists of keys are in order. */
  constructor(keys: readonly number[], repeating: readonly number[], meanLength: number) {
    this.#positions = new Uint32Array(keys.length);
    this.#strengths = new Float32Array(keys.length);
    let next = 0;
    keys.forEach((key, at) => {
      while ((repeating[next] ?? key) < key) next++;
      const count = repeating[next] === key ? REPEATS : 1;
      const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (key % LENGTHS)) / meanLength;
      this.#positions[at] = key / LENGTHS;
      this.#strengths[at] = (count * (SATURATION + 1)) / (count + SATURATION * length);
    });
  }

  get count(): number {
    return this.#positions.length;
  }

  /** BM25's term for the word in one turn: about 1 if the turn has it, and 0 if not. */
  strengthAt(position: number): number {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.#positions[middle] ?? 0) < position) low = middle + 1;
      else high = middle;
    }
    return this.#positions[low] === position ? (this.#strengths[low] ?? 0) : 0;
  }

  /** `scores` is indexed by position. */
  addTo(scores: Float32Array, weight: number): void {
    this.#positions.forEach((position, at) => {
      scores[position] = (scores[position] ?? 0) + weight * (this.#strengths[at] ?? 0);
    });
  }
}
