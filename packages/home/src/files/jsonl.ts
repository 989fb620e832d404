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
import { syncFolder } from "./atomic.js";
import { checkPinned, makeFolder } from "./folders.js";

const NEWLINE = 0x0a;

/**
 * Appends one JSON line, starting on a fresh line if the file ends in a torn one, and returns the file's new size.
 * The file is opened anew each time, so a line never goes to one that an editor has replaced.
 *
 * With `sync`, the default, the line is on the disk on return and a failure leaves no part of it behind. That
 * suits a file with one writer. Without it, the line survives a crash of the process but not of the machine.
 */
export function appendJsonLine(path: string, value: unknown, { sync = true } = {}): number {
  let fd: number | undefined;
  try {
    fd = openToAppend(path);
    const { size, mode, uid } = fstatSync(fd);
    // A file that was copied in may be readable by others.
    if (size > 0 && mode & 0o077 && uid === process.getuid?.()) fchmodSync(fd, 0o600);
    const bytes = Buffer.from(`${endsMidLine(fd, size) ? "\n" : ""}${JSON.stringify(value)}\n`);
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

/** Reads a small file of JSON lines whole, passing over lines that are torn or of another shape. */
export function readJsonLines<T>(path: string, schema: z.ZodType<T>): T[] {
  let text: string;
  try {
    // Asking first spares a missing file the cost of an exception.
    text = statSync(path, { throwIfNoEntry: false }) ? readFileSync(path, "utf8") : "";
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return [];
    throw fileError("read", path, cause);
  }
  return text.split("\n").flatMap((line) => {
    try {
      return line === "" ? [] : [schema.parse(JSON.parse(line))];
    } catch {
      return [];
    }
  });
}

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
