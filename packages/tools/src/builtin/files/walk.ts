import { readdir } from "node:fs/promises";
import { join, relative } from "node:path";
import { decodeFile, isWithin } from "@mnemo/home/internal";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import { timeBoxed } from "../time-box.js";
import type { Bounds } from "./confine.js";
import { readBytes } from "./content.js";

// A library's walker could not be kept out of private folders, nor stopped in the middle of a slow match.
const SLOW = "The glob, or a pattern in a .gitignore, takes too long to match. Make it simpler.";

interface Rules {
  folder: string;
  patterns: Ignore;
}

async function rulesOf(folder: string): Promise<Rules[]> {
  const bytes = await readBytes(join(folder, ".gitignore"), 1024 * 1024).catch(() => undefined);
  const text = bytes && decodeFile(bytes)?.text;
  return text
    ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
    : [];
}

/** The deepest `.gitignore` that has an opinion decides. */
function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relative(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules of the folders above `root`. A search that starts in an ignored folder is meant to look there. */
async function inheritedRules(bounds: Bounds, root: string): Promise<Rules[]> {
  let folder = bounds.workspaces.find((workspace) => isWithin(workspace, root)) ?? root;
  const rules: Rules[] = [];
  for (const part of relative(folder, root).split("/").filter(Boolean)) {
    rules.push(...(await rulesOf(folder)));
    folder = join(folder, part);
  }
  return timeBoxed(1000, SLOW, () => isIgnored(rules, root, true)) ? [] : rules;
}

/** The plain files under `root` that match a glob, by name. Links, `.git`, and what git ignores are passed over. */
export async function* walk(
  bounds: Bounds,
  root: string,
  glob: string,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const pattern = glob.startsWith(`${root}/`) ? glob.slice(root.length + 1) : glob;
  const matches = picomatch(pattern, { dot: true, basename: !pattern.includes("/") });

  async function* visit(folder: string, above: readonly Rules[]): AsyncGenerator<string> {
    signal.throwIfAborted();
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    const rules = entries.some(({ name }) => name === ".gitignore")
      ? [...above, ...(await rulesOf(folder))]
      : above;
    const wanted = timeBoxed(2000, SLOW, () =>
      entries.filter((entry) => {
        const path = join(folder, entry.name);
        const fits = entry.isDirectory()
          ? entry.name !== ".git"
          : entry.isFile() && matches(relative(root, path));
        return fits && !bounds.isPrivate(path) && !isIgnored(rules, path, entry.isDirectory());
      }),
    );
    for (const entry of wanted.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.isDirectory()) yield* visit(join(folder, entry.name), rules);
      else yield join(folder, entry.name);
    }
  }
  yield* visit(root, await inheritedRules(bounds, root));
}
