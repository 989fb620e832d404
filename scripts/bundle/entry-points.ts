import { readdirSync, readFileSync } from "node:fs";

interface Manifest {
  exports?: Record<string, string | { default: string }>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export const libraries = readdirSync("packages").filter((name) => name !== "cli");

export const manifestOf = (name: string): Manifest =>
  JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8"));

/** Each entry point that a library's `exports` names, with its source file. */
export function entryPointsOf(name: string): [specifier: string, source: string][] {
  return Object.entries(manifestOf(name).exports ?? {}).flatMap<[string, string]>(([subpath, target]) => {
    if (typeof target === "string") return [];
    const source = target.default.replace(/^\.\/dist\/(.*)\.js$/, `./packages/${name}/src/$1.ts`);
    return [[`@mnemo/${name}${subpath.slice(1)}`, source]];
  });
}

/** Has esbuild bundle the libraries from their sources, so that it need not wait for their builds. */
export const sourceAliases = Object.fromEntries(libraries.flatMap(entryPointsOf));
