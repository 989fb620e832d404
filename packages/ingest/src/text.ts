import { encodingOf, MnemoError } from "@mnemo/home/internal";
import { LineSplitter } from "@mnemo/home/internal/portable";

/** Takes enough from the front of a stream to judge it by, and gives the whole stream back. */
export async function peek<Piece extends { length: number }>(
  stream: AsyncIterable<Piece>,
  length: number,
): Promise<{ head: Piece[]; whole: AsyncIterable<Piece> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: Piece[] = [];
  for (let taken = 0; taken < length; ) {
    const { done, value } = await iterator.next();
    if (done) break;
    head.push(value);
    taken += value.length;
  }
  async function* whole(): AsyncGenerator<Piece> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, whole: whole() };
}

/** A stream of bytes as text, from UTF-8, or from UTF-16 that has a byte-order mark. */
export class Decoding implements AsyncIterable<string> {
  /** Whether some bytes so far were not text. Each stands as U+FFFD. */
  damaged = false;
  readonly #bytes: AsyncIterable<Buffer>;
  readonly #name: string;

  /** `name` is for the error. */
  constructor(bytes: AsyncIterable<Buffer>, name = "It") {
    this.#name = name;
    this.#bytes = bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const { head, whole } = await peek(this.#bytes, 4);
    const encoding = encodingOf(Buffer.concat(head), this.#name);
    const loose = new TextDecoder(encoding);
    const strict = new TextDecoder(encoding, { fatal: true });
    for await (const chunk of whole) {
      try {
        if (!this.damaged) strict.decode(chunk, { stream: true });
      } catch {
        this.damaged = true;
      }
      yield loose.decode(chunk, { stream: true });
    }
    yield loose.decode();
  }
}

export const itemTooLarge = (limit: number): MnemoError =>
  new MnemoError(`One conversation or line is over the limit of ${limit} bytes.`, {
    code: "too_large",
    hint: "Raise import_item_bytes under [limits] in config.toml, then import again.",
  });

/** The lines that each piece of text completes, trimmed. */
export async function* linesOf(
  text: AsyncIterable<string>,
  longest = Number.POSITIVE_INFINITY,
): AsyncGenerator<string[]> {
  const splitter = new LineSplitter(longest);
  let endedInReturn = false;
  for await (const piece of text) {
    if (piece === "") continue;
    // A carriage return alone ends a line too.
    const fresh = endedInReturn ? piece.replace(/^\n/, "") : piece;
    endedInReturn = piece.endsWith("\r");
    const lines = [...splitter.push(fresh.replace(/\r\n?/g, "\n"))];
    const tooLong = lines.findIndex((line) => typeof line !== "string");
    yield (tooLong < 0 ? lines : lines.slice(0, tooLong)).map((line) => String(line).trim());
    if (tooLong >= 0) throw itemTooLarge(longest);
  }
  yield splitter.end().map((line) => line.trim());
}
