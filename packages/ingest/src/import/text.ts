import { MnemoError, sniffEncoding } from "@mnemo/home";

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

/** A stream of bytes as text, from UTF-8 or UTF-16, with or without a mark. */
export class Decoding implements AsyncIterable<string> {
  /** Whether some bytes so far were not text. Each stands as U+FFFD. */
  damaged = false;
  readonly #bytes: AsyncIterable<Buffer>;

  constructor(bytes: AsyncIterable<Buffer>) {
    this.#bytes = bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const { head, whole } = await peek(this.#bytes, 4);
    const encoding = sniffEncoding(Buffer.concat(head));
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
  let open = "";
  let openBytes = 0;
  let endedInReturn = false;
  for await (const piece of text) {
    if (piece === "") continue;
    const [first = "", ...rest] = piece.slice(endedInReturn && piece[0] === "\n" ? 1 : 0).split(/\r\n?|\n/);
    endedInReturn = piece.endsWith("\r");
    const lines = [open + first, ...rest];
    const sizes = [openBytes + Buffer.byteLength(first), ...rest.map((line) => Buffer.byteLength(line))];
    const tooLong = sizes.findIndex((size) => size > longest);
    yield lines.slice(0, tooLong).map((line) => line.trim());
    if (tooLong >= 0) throw itemTooLarge(longest);
    open = lines.at(-1) ?? "";
    openBytes = sizes.at(-1) ?? 0;
  }
  yield [open.trim()];
}
