import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Removes the quotes or backslashes that a shell habit, or dragging a file onto the terminal, puts in a path. */
export function unquote(typed: string): string {
  const quote = /^["']/.exec(typed)?.[0];
  if (!quote) return typed.replace(/\\([^\p{L}\p{N}])/gu, "$1");
  const inner = typed.slice(1, typed.length > 1 && typed.endsWith(quote) ? -1 : undefined);
  return inner.replaceAll("'\\''", "'");
}

/** The paths that begin as `typed` does, with a slash after each folder. */
export function completePath(typed: string, expandPath: (path: string) => string): string[] {
  const path = typed === "~" ? "~/" : unquote(typed);
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const start = path.slice(folder.length);
  const where = expandPath(folder) || ".";
  return namesIn(where)
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .slice(0, 200)
    .map((name) => folder + name + (isFolder(join(where, name)) ? "/" : ""));
}

// What cannot be read has nothing to suggest. `/attach` reports the fault if the path is then used.

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
