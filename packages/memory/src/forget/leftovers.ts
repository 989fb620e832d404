import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { followLinks, type Home, type Store, storePath } from "@mnemo/home/internal";
import { planStore } from "./plan.js";

/** A store's files. A folder gives none. */
export function pathsOf(store: Store, home: Home): string[] {
  const { name, forget } = store;
  if (typeof forget === "object" && "paths" in forget && forget.paths) return forget.paths(home);
  return name.endsWith("/") ? [] : [storePath(store, home)];
}

/** What a crash, an editor or the conversion from UTF-16 left beside the files that hold conversation. */
export function leftoversOf(home: Home, stores: readonly Store[]): string[] {
  const erased = stores.filter(({ forget }) => typeof forget === "object");
  const originals = [...erased, planStore].flatMap((store) => pathsOf(store, home));
  const linked = originals.map(followLinks);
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
