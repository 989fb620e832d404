const NEWLINE = 0x0a;
const HEAD_BYTES = 256;

const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** Stands for a line that passed the limit. */
export interface LongLine {
  /** Its first bytes, as text. */
  head: string;
}

/**
 * Splits UTF-8 into lines, the same ones however it is cut into chunks. A line ends at `\n` or `\r\n`. Unlike
 * `node:readline`, it has a limit: a longer line is reported as soon as it passes it, and the rest of it is dropped.
 *
 * @example
 * const splitter = new LineSplitter(1024);
 * [...splitter.push("one\ntw"), ...splitter.push("o"), ...splitter.end()]; // ["one", "two"]
 */
export class LineSplitter {
  #pieces: Uint8Array[] = [];
  #length = 0;
  #dropping = false;

  /** `maxLineBytes` may be changed between lines. */
  constructor(public maxLineBytes = Number.POSITIVE_INFINITY) {}

  /** Gives the lines that a chunk completes. The chunk is kept, not copied, until its last line ends. */
  *push(chunk: Uint8Array | string): Generator<string | LongLine> {
    const bytes = typeof chunk === "string" ? encoder.encode(chunk) : chunk;
    for (let start = 0; start < bytes.length; ) {
      const newline = bytes.indexOf(NEWLINE, start);
      const end = newline === -1 ? bytes.length : newline;
      if (!this.#dropping) {
        this.#pieces.push(bytes.subarray(start, end));
        this.#length += end - start;
        this.#dropping = this.#length > this.maxLineBytes;
        if (this.#dropping) yield { head: this.#take(Math.min(HEAD_BYTES, this.maxLineBytes)) };
        else if (newline !== -1) yield this.#take();
      }
      if (newline === -1) return;
      this.#dropping = false;
      start = newline + 1;
    }
  }

  /** Gives the last line, if the input ended without a newline. */
  end(): string[] {
    return this.#length > 0 ? [this.#take()] : [];
  }

  #take(length = this.#length): string {
    const pieces = this.#pieces.splice(0);
    this.#length = 0;
    const text = decoder.decode(pieces.length === 1 ? pieces[0]?.subarray(0, length) : join(pieces, length));
    return text.endsWith("\r") ? text.slice(0, -1) : text;
  }
}

function join(pieces: Uint8Array[], length: number): Uint8Array {
  const joined = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    if (at < length) joined.set(piece.subarray(0, length - at), at);
    at += piece.length;
  }
  return joined;
}

/** The lines of a stream, of any length. */
export async function* splitLines(chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<string> {
  const splitter = new LineSplitter();
  for await (const chunk of chunks) for (const line of splitter.push(chunk)) yield line as string;
  yield* splitter.end();
}
