import { isUtf8 } from "node:buffer";
import {
  closeSync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { encodingOf, errorCode, fileError, syncFolder } from "@mnemo/home/internal";

const CHUNK = 64 * 1024;
const MARKS = ["efbbbf", "fffe", "feff"];

/** Bytes of a file as it is on the disk. */
interface Span {
  start: number;
  end: number;
}

type Test = (line: string) => boolean;

export function readSpan(fd: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, start));
}

/** A missing file gives `undefined`. */
export async function withFile<T>(
  path: string,
  action: "read" | "write",
  work: (fd: number) => Promise<T>,
): Promise<T | undefined> {
  let fd: number | undefined;
  try {
    fd = openSync(path, action === "read" ? "r" : "r+");
    return await work(fd);
  } catch (cause) {
    if (fd === undefined && errorCode(cause) === "ENOENT") return undefined;
    throw fileError(action, path, cause);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Visits each line in its own encoding, with its line end counted in its span. Other work runs between chunks. */
async function visit(
  fd: number,
  path: string,
  onLine: (line: string, span: Span, valid: boolean) => void,
): Promise<void> {
  const { size } = fstatSync(fd);
  const head = readSpan(fd, 0, 4);
  const encoding = encodingOf(head, path);
  const width = encoding === "utf-8" ? 1 : 2;
  let position = (MARKS.find((mark) => head.toString("hex").startsWith(mark))?.length ?? 0) / 2;
  for (let span = CHUNK; position < size; await yieldToLoop()) {
    const last = position + span >= size;
    const read = readSpan(fd, position, Math.min(size, position + span));
    const chunk = read.subarray(0, read.length - (read.length % width));
    // One character for each unit of the file, so that an index gives an offset.
    const units = (encoding === "utf-16be" ? chunk.swap16() : chunk).toString(
      width === 1 ? "latin1" : "utf16le",
    );
    let done = units.length;
    for (const { index, 0: whole, 1: line = "" } of units.matchAll(/([^\r\n]+)(?:\r\n?|\n)?/g)) {
      if (!last && index + whole.length === units.length) {
        done = index;
        break;
      }
      const start = position + index * width;
      const text = width === 1 ? chunk.toString("utf8", index, index + line.length) : line;
      const valid =
        width === 2 || !text.includes("\ufffd") || isUtf8(chunk.subarray(index, index + line.length));
      onLine(text, { start, end: start + whole.length * width }, valid);
    }
    if (last) return;
    span = done === 0 ? span * 4 : CHUNK;
    position += done * width;
  }
}

/** A line that is not `valid` has U+FFFD for each byte that is not UTF-8. */
export async function eachLine(path: string, onLine: (line: string, valid: boolean) => void): Promise<void> {
  await withFile(path, "read", (fd) => visit(fd, path, (line, _span, valid) => onLine(line, valid)));
}

async function spansWhere(fd: number, path: string, test: Test): Promise<Span[]> {
  const spans: Span[] = [];
  await visit(fd, path, (line, span) => test(line) && spans.push(span));
  return spans;
}

/**
 * Replaces a file by one without some lines. Every other byte is kept, with whatever this process appends meanwhile,
 * and a crash or a full disk leaves the old file whole. `beforeSwap` runs once the copy is safe.
 */
export async function cutLines(path: string, test: Test, beforeSwap = (): void => {}): Promise<void> {
  await withFile(path, "read", async (fd) => {
    // A file linked into a dotfiles folder must stay linked.
    const target = realpathSync(path);
    const temporary = `${target}.forget.tmp`;
    rmSync(temporary, { force: true });
    const spans = await spansWhere(fd, path, test);
    if (spans.length === 0) return;
    let copy: number | undefined;
    try {
      copy = openSync(temporary, "wx", 0o600);
      let position = 0;
      for (const { start, end } of [...spans, { start: Number.POSITIVE_INFINITY, end: 0 }]) {
        for (let more = true; more; ) {
          const bytes = readSpan(fd, position, Math.min(start, position + CHUNK));
          writeFileSync(copy, bytes);
          position += bytes.length;
          // Only a full chunk is followed by a pause, so nothing comes between the file's end and the swap.
          more = bytes.length === CHUNK;
          if (more) await yieldToLoop();
        }
        position = end;
      }
      fsyncSync(copy);
      beforeSwap();
      renameSync(temporary, target);
      syncFolder(dirname(target));
    } catch (cause) {
      throw fileError("rewrite", path, cause);
    } finally {
      if (copy !== undefined) closeSync(copy);
      rmSync(temporary, { force: true });
    }
  });
}

/** Overwrites some lines with newlines, in a UTF-8 file that other processes may be appending to. */
export async function blankLines(path: string, test: Test): Promise<void> {
  // A file that cannot be written is no failure unless it has such a line.
  if (!(await withFile(path, "read", (fd) => spansWhere(fd, path, test)))?.length) return;
  await withFile(path, "write", async (fd) => {
    for (const { start, end } of await spansWhere(fd, path, test))
      writeSync(fd, Buffer.alloc(end - start, "\n"), 0, end - start, start);
    fsyncSync(fd);
  });
}
