import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes `build.json`, by which the launcher copies a bundle and a command knows a hearth of another build. */
export function describeBundle(folder: string): void {
  const names = readdirSync(folder).sort();
  const hash = createHash("sha256");
  // The page's HTML names its files by their content.
  for (const name of [...names.filter((name) => name.endsWith(".js")), "assets/index.html"])
    hash.update(readFileSync(join(folder, name)));
  writeFileSync(join(folder, "build.json"), JSON.stringify({ id: hash.digest("hex").slice(0, 16), names }));
}
