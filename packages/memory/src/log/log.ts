import { isUtf8 } from "node:buffer";
import { crc32 } from "node:zlib";
import {
  appendJsonLine,
  type Line,
  type LogBytes,
  LogFile,
  linesAfter,
  linesBefore,
  writeAtomic,
} from "@mnemo/home";
import { type ParseError, parse } from "jsonc-parser";
import { cursorOf, lineAt, offsetOf } from "./cursor.js";
import { type Turn, turnSchema } from "./turn.js";

export interface LogEntry {
  turn: Turn;
  /** Opaque. It means "just after this turn", and stops being valid if the turn is changed or moved. */
  cursor: string;
}

/** The most to read, with `bytes` counted as stored. One turn is always allowed, whatever its size. */
export interface PageSize {
  turns: number;
  bytes: number;
}

export const NOT_CONTENT = /^(#|\/\/|\/\*.*\*\/$|$)/;
const MOST_WARNINGS = 20;
/** Past this, finding a line's number would mean reading far more than was asked for. */
const COUNT_LINES_WITHIN = 1024 * 1024;

/** Strict JSON is far quicker, so comments and trailing commas are allowed only on a second try. */
export function readJson(text: string): { ts?: unknown } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    try {
      const values = parse(`[${text}\n]`, errors, { allowTrailingComma: true });
      return errors.length === 0 && values.length === 1 ? values[0] : undefined;
    } catch {
      // Nested too deep for the stack.
      return undefined;
    }
  }
}

/** `conversation.jsonl`. Any number of processes may read it, and one may append. */
export class ConversationLog {
  readonly #file: LogFile;
  readonly #onWarning: (message: string) => void;
  readonly #warnedAt = new Set<number>();
  /** The last tail, by cursor. Each reply asks for nearly the same one, and checking a turn is most of the cost. */
  #lastTail = new Map<string, Turn>();

  constructor(path: string, { onWarning = () => {} }: { onWarning?: (message: string) => void } = {}) {
    this.#file = new LogFile(path);
    this.#onWarning = onWarning;
  }

  /** The turn is on the disk on return. If this throws, no part of it is. */
  append(turn: Turn): LogEntry {
    this.#convertToUtf8();
    const size = appendJsonLine(this.#file.path, turn);
    return { turn, cursor: cursorOf({ end: size - 1, bytes: Buffer.from(JSON.stringify(turn)) }) };
  }

  /** The latest turns, oldest first. */
  tail(size: PageSize): LogEntry[] {
    const entries = this.#file.use((file) => this.#page(file, linesBefore(file, file.size), size).reverse());
    this.#lastTail = new Map(entries.map(({ cursor, turn }) => [cursor, turn]));
    return entries;
  }

  /** The turns that follow a cursor, or `undefined` if it is not valid. The cursor `""` is the log's start. */
  after(cursor: string, size: PageSize): LogEntry[] | undefined {
    return this.#file.use((file) =>
      cursor === "" || lineAt(file, cursor)
        ? this.#page(file, linesAfter(file, offsetOf(cursor)), size)
        : undefined,
    );
  }

  /** The turns that precede a cursor's own, oldest first, or `undefined` if it is not valid. */
  before(cursor: string, size: PageSize): LogEntry[] | undefined {
    return this.#file.use((file) => {
      const line = lineAt(file, cursor);
      return line && this.#page(file, linesBefore(file, line.start), size).reverse();
    });
  }

  /** The turn that a cursor was made for, or `undefined` if it is not valid. */
  at(cursor: string): Turn | undefined {
    return this.#file.use((file) => {
      const line = lineAt(file, cursor);
      return line && this.#parse(file, line);
    });
  }

  #page(file: LogBytes, lines: Iterable<Line>, size: PageSize): LogEntry[] {
    const entries: LogEntry[] = [];
    let bytes = 0;
    for (const line of lines) {
      const cursor = cursorOf(line);
      const turn = this.#lastTail.get(cursor) ?? this.#parse(file, line);
      if (!turn) continue;
      bytes += line.bytes.length;
      if (bytes > size.bytes && entries.length > 0) break;
      entries.push({ turn, cursor });
      if (entries.length >= size.turns) break;
    }
    return entries;
  }

  #parse(file: LogBytes, line: Line): Turn | undefined {
    const warn = (problem: string): undefined => void this.#warn(file, line, problem);
    // Trimming also takes off a byte-order mark.
    const text = line.bytes.toString().trim();
    if (NOT_CONTENT.test(text)) return undefined;
    const value = readJson(text);
    if (!value && /^([[\]{}],?$|"\w+":)/.test(text))
      return warn("skipped a part of indented JSON. Put each turn on one line, or use `mnemo memory import`");
    if (!value) return warn("skipped a line that is torn or is not JSON. It stays in the file");
    const turn = turnSchema.safeParse(value).data;
    if (!turn)
      return warn('skipped a line that lacks a "text", or a "role" of user or agent. It stays in the file');
    if (!isUtf8(line.bytes)) warn("some letters cannot be read. Save the file as UTF-8");
    if (value.ts && !turn.ts)
      warn('the turn is undated, as its "ts" is unclear. Write it as 2026-03-10T17:00:00Z');
    return turn;
  }

  #warn(file: LogBytes, { start }: Line, problem: string): void {
    if (this.#warnedAt.has(start) || this.#warnedAt.size > MOST_WARNINGS) return;
    this.#warnedAt.add(start);
    const place =
      start > COUNT_LINES_WITHIN
        ? `byte ${start}`
        : `line ${
            file
              .read(0, start)
              .toString("latin1")
              .split(/\r\n?|\n/).length
          }`;
    this.#onWarning(
      this.#warnedAt.size > MOST_WARNINGS
        ? `${this.#file.path} has more faulty lines, which are not listed.`
        : `${this.#file.path}, ${place}: ${problem}.`,
    );
  }

  /** Cursors count the bytes of the UTF-8 form, so they stay valid. */
  #convertToUtf8(): void {
    const { path } = this.#file;
    const forms = this.#file.use(
      (file) => file.utf16 && { utf16: file.utf16, utf8: file.read(0, file.size) },
    );
    if (!forms) return;
    const original = `${path}.utf16-${crc32(forms.utf16).toString(16)}`;
    writeAtomic(original, forms.utf16);
    writeAtomic(path, forms.utf8);
    this.#onWarning(`${path} was UTF-16 and is now UTF-8. The original is kept as ${original}.`);
  }
}
