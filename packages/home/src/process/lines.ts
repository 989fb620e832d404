import type { Readable } from "node:stream";
import { LineSplitter } from "../text/lines.js";

/** Calls `onLine` with each line of a stream. A line past `limit` bytes is dropped, and `onOverflow` is called. */
export function readLines(
  stream: Readable,
  limit: number,
  onLine: (line: string) => void,
  onOverflow: () => void,
): void {
  const splitter = new LineSplitter(limit);
  stream.on("data", (chunk: Buffer | string) => {
    for (const line of splitter.push(chunk)) typeof line === "string" ? onLine(line) : onOverflow();
  });
  stream.on("end", () => splitter.end().map((line) => onLine(line)));
}
