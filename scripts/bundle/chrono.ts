import { createRequire } from "node:module";
import { resolve } from "node:path";
import { buildSync } from "esbuild";

/**
 * Writes chrono's English parser as one file, which `@mnemo/memory` requires on first use. The whole package would
 * add 9 MB to an installation. Returns the files that went into it.
 */
export function buildChrono(folder: string): string[] {
  const { metafile } = buildSync({
    entryPoints: [createRequire(resolve("packages/memory/package.json")).resolve("chrono-node/en")],
    outfile: `${folder}/chrono.cjs`,
    platform: "node",
    bundle: true,
    minify: true,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}
