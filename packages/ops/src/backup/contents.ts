import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError, type Home, isCredentialFile, type Store, storeOf } from "@mnemo/home/internal";
import { allStores } from "../stores.js";

// A file that no store declares is backed up too, unless one of these patterns fits its name.

const DISPOSABLE = [/^[^/]*\.log(\.\d+)?$/, /^(?!attachments\/).*\.(lock|tmp)(\/|$)/];
const SECRET = /^(?!attachments\/).*\.(env|pem|key)(\.[^/]*)?$/i;

/** What a backup does with the file of this name. */
export function kindOf(name: string): "disposable" | "secret" | "kept" {
  const stores = allStores();
  const store = storeOf(stores, name);
  if (store?.backup === "skip" || DISPOSABLE.some((pattern) => pattern.test(name))) return "disposable";
  if (store?.backup === "redact") return "kept";
  // By the start of the name, so that an editor's copy such as `secrets.env~` counts too.
  const bare = name.replace(/^[.#]/, "").toLowerCase();
  const hasSecrets = ({ backup, name: start }: Store): boolean =>
    (backup === "secret" || backup === "redact") && bare.startsWith(start.replace(/\/$/, "").toLowerCase());
  const isCredential = isCredentialFile(name) && !/^(attachments|recipes)\//.test(name);
  return isCredential || SECRET.test(name) || stores.some(hasSecrets) ? "secret" : "kept";
}

/** The path of each file that is not disposable, by its name in an archive. Links are followed. */
export function listFiles(home: Home): Map<string, string> {
  const files = new Map(walk(home.dir, "", []));
  for (const { name, movedTo } of allStores()) {
    const path = movedTo?.(home);
    if (!path || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    for (const [other, otherPath] of files) if (otherPath === path) files.delete(other);
    // The file that was left behind in the home may hold words that the moved one lacks.
    const unused = files.get(name);
    if (unused) files.set(`${name}.bak`, unused);
    files.set(name, path);
  }
  return files;
}

function* walk(folder: string, prefix: string, above: string[]): Generator<[string, string]> {
  try {
    const real = realpathSync(folder);
    if (above.includes(real)) return;
    for (const entry of readdirSync(folder).sort()) {
      const [name, path] = [prefix + entry, join(folder, entry)];
      if (kindOf(name) === "disposable") continue;
      const stat = statSync(path, { throwIfNoEntry: false });
      if (stat?.isDirectory()) yield* walk(path, `${name}/`, [...above, real]);
      else if (stat?.isFile()) yield [name, path];
    }
  } catch (cause) {
    throw fileError("read", folder, cause);
  }
}
