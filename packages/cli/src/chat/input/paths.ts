import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "@mnemo/home";
import { expandTilde } from "@mnemo/home";
import { inert } from "@mnemo/terminal/output";

/** Removes the quotes or backslashes that a shell habit, or dragging a file onto the terminal, puts in a path. */
function unquote(typed: string): string {
  const quote = /^["']/.exec(typed)?.[0];
  if (!quote) return typed.replace(/\\([^\p{L}\p{N}])/gu, "$1");
  const inner = typed.slice(1, typed.length > 1 && typed.endsWith(quote) ? -1 : undefined);
  return inner.replaceAll("'\\''", "'");
}

export const readPath = (typed: string, env: Environment): string => expandTilde(unquote(typed), env);

/** The paths that begin as `typed` does, with a slash after each folder. */
export function completePath(typed: string, env: Environment): string[] {
  const path = typed === "~" ? "~/" : unquote(typed);
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const start = path.slice(folder.length);
  const where = expandTilde(folder, env) || ".";
  return namesIn(where)
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .filter((name) => inert(name) === name && !/[\n\t]/.test(name))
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
