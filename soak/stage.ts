import { cpSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const checkout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The places within one run's scratch folder. */
export const stageAt = (dir: string) => ({
  dir,
  home: join(dir, "home"),
  build: join(dir, "build"),
  dist: join(dir, "build/dist"),
  /** What the soak itself writes. It is outside the home, so that a full disk does not stop it. */
  records: join(dir, "records"),
  outcome: join(dir, "outcome.json"),
});

export type Stage = ReturnType<typeof stageAt>;

/** Copies all that is started again during a run, so that work in the checkout does not disturb it. */
export async function copyBuild(stage: Stage): Promise<void> {
  const modules = join(stage.build, "node_modules/@photostructure");
  for (const folder of [stage.home, stage.records, modules]) mkdirSync(folder, { recursive: true });
  const filter = (path: string): boolean => basename(dirname(path)) !== "onnx";
  cpSync(checkout("packages/cli/dist"), stage.dist, { recursive: true, filter });
  for (const file of ["packages/cli/package.json", "test/support/small-server.mjs", "soak/load/recipe.yaml"])
    cpSync(checkout(file), join(stage.build, basename(file)));
  symlinkSync(realpathSync(checkout("node_modules/@photostructure/sqlite")), join(modules, "sqlite"));
  await build({
    entryPoints: {
      crowd: checkout("soak/load/crowd.ts"),
      probe: checkout("soak/world/probe.ts"),
      "files-server": checkout("node_modules/@modelcontextprotocol/server-filesystem/dist/index.js"),
    },
    outdir: stage.build,
    bundle: true,
    format: "esm",
    platform: "node",
    mainFields: ["module", "main"],
    // A library imports some of its chunks only to fix their order, and they have no side effects.
    logOverride: { "ignored-bare-import": "silent" },
    banner: { js: 'import{createRequire as __r}from"node:module";const require=__r(import.meta.url);' },
  });
}
