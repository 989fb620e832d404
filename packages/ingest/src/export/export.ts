import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { fileError, type Home, isWithin, MnemoError, type Settings } from "@mnemo/home/internal";
import type { Turn } from "@mnemo/memory";
import { readHistory } from "./history.js";
import { toMarkdown } from "./markdown.js";
import { inTimeOrder } from "./timeline.js";

export interface ExportOptions {
  format: "jsonl" | "markdown";
  /** A file's path, or a function that takes the text piece by piece. */
  to: string | ((text: string) => void | Promise<void>);
  onWarning?(message: string): void;
}

const PIECE = 64 * 1024;

/** JSON allows some control characters bare, and a terminal would obey them. */
const toJsonLine = (turn: Turn): string =>
  `${JSON.stringify(turn).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;

async function* asJsonLines(turns: AsyncIterable<Turn>): AsyncGenerator<string> {
  for await (const turn of turns) yield toJsonLine(turn);
}

export async function exportHistory(
  home: Home,
  settings: Settings,
  { format, to, onWarning }: ExportOptions,
): Promise<number> {
  let count = 0;
  async function* pieces(): AsyncGenerator<string> {
    let piece = "";
    const turns = readHistory(home, settings, onWarning);
    for await (const text of format === "jsonl" ? asJsonLines(turns) : inTimeOrder(home, turns, toMarkdown)) {
      count++;
      piece += text;
      if (piece.length < PIECE) continue;
      yield piece;
      piece = "";
    }
    yield piece;
  }
  if (typeof to === "string") await writeFile(home, to, pieces());
  else for await (const piece of pieces()) await to(piece);
  return count;
}

async function writeFile(home: Home, path: string, pieces: AsyncIterable<string>): Promise<void> {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return await pipeline(pieces, createWriteStream(path));
    const target = existing ? realpathSync(path) : path;
    if (existing && isOurs(home, target)) {
      throw new MnemoError(`${path} is among mnemo's own files, and an export would replace it.`, {
        code: "bad_path",
        hint: "Choose a file outside the home folder.",
      });
    }
    const temporary = `${target}.${process.pid}.tmp`;
    try {
      await pipeline(pieces, createWriteStream(temporary, { mode: 0o600, flags: "wx", flush: true }));
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

const isOurs = (home: Home, target: string): boolean =>
  [home.dir, home.conversation, home.anchor, home.gateways, home.toolTurns, home.config, home.secrets]
    .filter((path) => existsSync(path))
    .some((path) => isWithin(realpathSync(path), target));
