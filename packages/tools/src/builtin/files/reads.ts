import { createHash } from "node:crypto";
import type { FileReads } from "../options.js";
import { textLines } from "./content.js";

const versionOf = (text: string): string => createHash("sha256").update(text).digest("base64");

/** Notes that the model has the lines `first` to `last` of this text. By default, all of it. */
export function noteRead(
  reads: FileReads,
  path: string,
  text: string,
  { first = 1, last = Infinity, batch }: { first?: number; last?: number; batch?: string } = {},
): void {
  const version = versionOf(text);
  const earlier = reads.get(path);
  const lines = earlier?.version === version ? earlier.lines : 0;
  if (lines > 0 && lines >= last) return;
  reads.set(path, { version, lines: first <= lines + 1 ? Math.max(lines, last) : lines, batch });
}

/** Why replacing this text could erase something that the model has not seen, if it could. */
export function unreadReason(
  reads: FileReads,
  path: string,
  text: string,
  batch?: string,
): string | undefined {
  if (text.trim() === "") return undefined;
  const read = reads.get(path);
  if (!read) return `${path} exists, and may hold text that you have not seen. Read it with read_file`;
  if (read.version !== versionOf(text)) return `${path} has changed since you read it. Read it again`;
  if (batch !== undefined && read.batch === batch)
    return `You wrote this before you had seen ${path}. Look at what read_file gave`;
  return read.lines < textLines(text).length
    ? `You have read only part of ${path}. Read on from line ${read.lines + 1}`
    : undefined;
}
