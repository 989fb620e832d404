import { randomUUID } from "node:crypto";
import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { fileError, type Home } from "@mnemo/home";
import { readSpan, type Turn } from "@mnemo/memory/internal";

/**
 * Each turn's text, oldest first. An undated turn keeps its place after the one before it.
 * The texts wait in an unlinked temporary file, since a history may not fit in memory.
 */
export async function* inTimeOrder(
  home: Home,
  turns: AsyncIterable<Turn>,
  render: (turn: Turn) => string,
): AsyncGenerator<string> {
  const path = home.path(`export-${randomUUID()}.tmp`);
  const places: { time: number; start: number; end: number }[] = [];
  let fd: number | undefined;
  try {
    fd = openSync(path, "wx+", 0o600);
    rmSync(path);
    for await (const turn of turns) {
      const { time = -Number.MAX_VALUE, end: start = 0 } = places.at(-1) ?? {};
      const bytes = Buffer.from(render(turn));
      writeFileSync(fd, bytes);
      places.push({ time: turn.ts ? Date.parse(turn.ts) : time, start, end: start + bytes.length });
    }
    for (const { start, end } of places.sort((one, other) => one.time - other.time))
      yield readSpan(fd, start, end).toString();
  } catch (cause) {
    throw fileError("write", path, cause);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
