import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const EXPORT = /^export \{([^}]*)\} from "(.+)\.js";/gm;
const IMPORT = /^import \{([^}]*)\} from "@mnemo\/([\w-]+)";/gm;

const valuesIn = (list = ""): string[] =>
  list
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name !== "" && !name.startsWith("type "));

/** The file that each value in a library's entry point comes from. */
function originsIn(library: string): Map<string, string> {
  const folder = `packages/${library}/src`;
  const lists = [...readFileSync(`${folder}/index.ts`, "utf8").matchAll(EXPORT)];
  return new Map(
    lists.flatMap(([, list, file]) => valuesIn(list).map((name) => [name, resolve(folder, `${file}.ts`)])),
  );
}

/**
 * Points the two daemons' own imports from these libraries at the files that define them. esbuild splits by file, so
 * one name taken through an entry point loads the whole library. Done for every command, this would cut the bundle into
 * so many chunks that the hearth started later.
 */
export function directImports(libraries: readonly string[]): Plugin {
  const origins = new Map(libraries.map((library) => [library, originsIn(library)]));
  function redirect(statement: string, list: string, library: string): string {
    const files = origins.get(library);
    if (!files) return statement;
    const importOf = (name: string): string =>
      `import { ${name} } from ${JSON.stringify(files.get(name) ?? `@mnemo/${library}`)};`;
    return valuesIn(list).map(importOf).join("");
  }
  return {
    name: "direct-imports",
    setup: (build) =>
      build.onLoad(
        { filter: /packages[\\/](cli|ops)[\\/]src[\\/](gateway[\\/].*|hearth[\\/]serve)\.ts$/ },
        ({ path }) => ({
          contents: readFileSync(path, "utf8").replace(IMPORT, redirect),
          loader: "ts",
        }),
      ),
  };
}
