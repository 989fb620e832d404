import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Home } from "@mnemo/home";
import { sourcesOf } from "../sources.js";
import { CALLS, STORED } from "../tool-cache/records.js";

export function diagnosticsOf(home: Home): string[] {
  const paths = [
    home.path("hearth.log"),
    ...(home.env.MNEMO_HEARTH_LOG_PATH ? [home.env.MNEMO_HEARTH_LOG_PATH] : []),
  ];
  return paths
    .flatMap((path) => [path, `${path}.1`])
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** What a crash, an editor or the conversion from UTF-16 left beside the files that hold conversation. */
export function leftoversOf(home: Home): string[] {
  const others = [
    STORED,
    CALLS,
    "inbox.jsonl",
    "timers.jsonl",
    "journal.jsonl",
    "unsent.jsonl",
    "bookmarks.json",
    "forgetting.jsonl",
    "audit.jsonl",
  ];
  const originals = [
    ...sourcesOf(home).map(({ path }) => path),
    home.toolTurns,
    ...others.map((name) => home.path(name)),
  ];
  const linked = originals.filter((path) => existsSync(path)).map((path) => realpathSync(path));
  return [...new Set([...originals, ...linked])].flatMap((path) => {
    if (!existsSync(dirname(path))) return [];
    const isCopy = (name: string): boolean =>
      name.startsWith(basename(path)) &&
      /^(\.utf16-\w+|.*(\.tmp|\.bak|~))$/.test(name.slice(basename(path).length));
    return readdirSync(dirname(path), { withFileTypes: true })
      .filter((entry) => entry.isFile() && isCopy(entry.name))
      .map(({ name }) => join(dirname(path), name));
  });
}
