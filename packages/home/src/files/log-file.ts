import { closeSync, fstatSync, openSync, readFileSync, readSync, type Stats } from "node:fs";
import { errorCode, fileError } from "../error.js";
import { encodingOf } from "./text.js";

const CHUNK = 16 * 1024;

/** A line that is not empty, without its line end. */
export interface Line {
  start: number;
  end: number;
  bytes: Buffer;
}

/** A log as UTF-8 bytes, whatever it was saved as. */
export interface LogBytes {
  size: number;
  /** For a UTF-16 file, its bytes as they are on the disk. */
  utf16?: Buffer;
  /** May return `into`, or a part of it. */
  read(start: number, end: number, into?: Buffer): Buffer;
}

const inMemory = (bytes: Buffer): LogBytes => ({
  size: bytes.length,
  read: (start, end) => bytes.subarray(start, end),
});

/**
 * A file of lines that is read in parts, from either end. It is opened anew for each use, so that one replaced by an
 * editor is never read in its old form.
 *
 * @example
 * const lastLine = new LogFile(path).use((file) => linesBefore(file, file.size).next().value);
 */
export class LogFile {
  #transcoded: { stamp: string; bytes: LogBytes } | undefined;

  constructor(readonly path: string) {}

  /** A missing file is an empty one, with no `stats`. */
  use<T>(work: (bytes: LogBytes, stats?: Stats) => T): T {
    let fd: number | undefined;
    try {
      fd = openSync(this.path, "r");
      const stats = fstatSync(fd);
      return work(this.#view(fd, stats), stats);
    } catch (cause) {
      if (fd === undefined && errorCode(cause) === "ENOENT") return work(inMemory(Buffer.alloc(0)));
      throw fileError("read", this.path, cause);
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }

  #view(fd: number, { size, ino, ctimeMs }: Stats): LogBytes {
    const read = (start: number, end: number, into: Buffer = Buffer.allocUnsafe(end - start)): Buffer =>
      into.subarray(0, readSync(fd, into, 0, end - start, start));
    const encoding = encodingOf(read(0, 4), this.path);
    if (encoding === "utf-8") {
      this.#transcoded = undefined;
      return { size, read };
    }
    const stamp = `${ino} ${size} ${ctimeMs}`;
    if (this.#transcoded?.stamp !== stamp) {
      const utf16 = readFileSync(fd);
      const bytes = { ...inMemory(Buffer.from(new TextDecoder(encoding).decode(utf16))), utf16 };
      this.#transcoded = { stamp, bytes };
    }
    return this.#transcoded.bytes;
  }
}

/** The lines from `position` on, oldest first. */
export function* linesAfter(file: LogBytes, position: number): Generator<Line> {
  for (let start = position, span = CHUNK; start < file.size; ) {
    const end = Math.min(file.size, start + span);
    const lines = linesWithin(file, start, end);
    const cut = end < file.size && lines.at(-1)?.end === end ? lines.pop() : undefined;
    yield* lines;
    span = cut?.start === start ? span * 4 : CHUNK;
    start = cut?.start ?? end;
  }
}

/** The lines up to `position`, newest first. */
export function* linesBefore(file: LogBytes, position: number, firstSpan = CHUNK): Generator<Line> {
  for (let end = position, span = firstSpan; end > 0; ) {
    const start = Math.max(0, end - span);
    const lines = linesWithin(file, start, end);
    const cut = start > 0 && lines[0]?.start === start ? lines.shift() : undefined;
    yield* lines.reverse();
    span = cut?.end === end ? span * 4 : CHUNK;
    end = cut?.end ?? start;
  }
}

function linesWithin(file: LogBytes, start: number, end: number): Line[] {
  const chunk = file.read(start, end);
  // Latin-1 has one character for each byte, so a match's index is an offset.
  return Array.from(chunk.toString("latin1").matchAll(/[^\r\n]+/g), ({ index, 0: { length } }) => ({
    start: start + index,
    end: start + index + length,
    bytes: chunk.subarray(index, index + length),
  }));
}
