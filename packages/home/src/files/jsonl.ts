import {
  closeSync,
  fchmodSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import type * as z from "zod";
import { errorCode, fileError } from "../error.js";
import { parseOrUndefined } from "../text/json-values.js";
import { syncFolder, writeAtomic } from "./atomic.js";
import { checkPinned, makeFolder } from "./folders.js";

const NEWLINE = 0x0a;

/**
 * Appends JSON lines, starting on a fresh line if the file ends in a torn one, and returns the file's new size.
 * The file is opened anew each time, so a line never goes to one that an editor has replaced.
 *
 * With `sync`, the default, the lines are on the disk on return and a failure leaves no part behind. That
 * suits a file with one writer. Without it, they survive a crash of the process but not of the machine.
 */
export function appendJsonLines(path: string, values: readonly unknown[], { sync = true } = {}): number {
  let fd: number | undefined;
  try {
    fd = openToAppend(path);
    const { size, mode, uid } = fstatSync(fd);
    // A file that was copied in may be readable by others.
    if (size > 0 && mode & 0o077 && uid === process.getuid?.()) fchmodSync(fd, 0o600);
    const lines = values.map((value) => `${JSON.stringify(value)}\n`).join("");
    const bytes = Buffer.from(endsMidLine(fd, size) ? `\n${lines}` : lines);
    try {
      for (let done = 0; done < bytes.length; ) done += writeSync(fd, bytes, done);
      if (sync) fdatasyncSync(fd);
      if (sync && size === 0) syncFolder(dirname(path));
    } catch (cause) {
      if (sync && fstatSync(fd).size > size) ftruncateSync(fd, size);
      throw cause;
    }
    return size + bytes.length;
  } catch (cause) {
    throw fileError("write", path, cause);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Appends one line, as `appendJsonLines` does. */
export const appendJsonLine = (path: string, value: unknown, options?: { sync?: boolean }): number =>
  appendJsonLines(path, [value], options);

/** The lines of a small file that are not empty. A missing file has none. */
export function readFileLines(path: string): string[] {
  try {
    // Asking first spares a missing file the cost of an exception.
    const text = statSync(path, { throwIfNoEntry: false }) ? readFileSync(path, "utf8") : "";
    return text.split("\n").filter(Boolean);
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return [];
    throw fileError("read", path, cause);
  }
}

/** Replaces a file by these lines, so that a crash leaves either the old ones or the new. */
export const writeFileLines = (path: string, lines: readonly string[]): void =>
  writeAtomic(path, lines.map((line) => `${line}\n`).join(""));

/** The record on a line, or `undefined` if the line is torn or of another shape. */
export function parseJsonLine<T>(line: string, schema: z.ZodType<T>): T | undefined {
  const value = parseOrUndefined(line.trim());
  return value === undefined ? undefined : schema.safeParse(value).data;
}

/** Reads a small file of JSON lines whole, passing over lines that are torn or of another shape. */
export const readJsonLines = <T>(path: string, schema: z.ZodType<T>): T[] =>
  readFileLines(path)
    .map((line) => parseJsonLine(line, schema))
    .filter((record) => record !== undefined);

function openToAppend(path: string): number {
  checkPinned(path);
  try {
    return openSync(path, "a+", 0o600);
  } catch (cause) {
    if (errorCode(cause) !== "ENOENT") throw cause;
    makeFolder(dirname(path));
    return openSync(path, "a+", 0o600);
  }
}

function endsMidLine(fd: number, size: number): boolean {
  const last = Buffer.alloc(1);
  return size > 0 && readSync(fd, last, 0, 1, size - 1) === 1 && last[0] !== NEWLINE;
}
