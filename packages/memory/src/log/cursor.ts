import { crc32 } from "node:zlib";
import { type Line, type LogBytes, linesBefore } from "@mnemo/home";

// A cursor is the offset at which a turn's line ends, and that line's checksum. The empty cursor is the log's start.

export const cursorOf = ({ end, bytes }: Pick<Line, "end" | "bytes">): string =>
  `${end}-${crc32(bytes).toString(16)}`;

export const offsetOf = (cursor: string): number => Number(/^\d{1,15}(?=-)/.exec(cursor)?.[0] ?? 0);

/** The line that the cursor was made for, if it is still there. */
export function lineAt(file: LogBytes, cursor: string): Line | undefined {
  const offset = offsetOf(cursor);
  if (offset > file.size) return undefined;
  const [line] = linesBefore(file, offset, 1024);
  return line && cursorOf(line) === cursor ? line : undefined;
}
