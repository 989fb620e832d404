import type { Readable } from "node:stream";

// `node:readline` has no limit on a line's length.

/** Reads whole lines with one decoder, as a character can straddle chunks. A line past `limit` bytes is dropped. */
export function readLines(
  stream: Readable,
  limit: number,
  onLine: (line: string) => void,
  onOverflow: () => void,
): void {
  let held = "";
  let bytes = 0;
  let dropping = false;
  const take = (piece: string, complete: boolean) => {
    bytes += Buffer.byteLength(piece);
    if (!dropping && bytes > limit) {
      dropping = true;
      onOverflow();
    }
    const line = dropping ? "" : held + piece;
    held = complete ? "" : line;
    if (!complete) return;
    if (!dropping) onLine(line.endsWith("\r") ? line.slice(0, -1) : line);
    dropping = false;
    bytes = 0;
  };
  stream.setEncoding("utf8");
  stream.on("data", (chunk: string) => {
    let from = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", from)) {
      take(chunk.slice(from, end), true);
      from = end + 1;
    }
    take(chunk.slice(from), false);
  });
  stream.on("end", () => held && take("", true));
}
