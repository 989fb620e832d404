import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig, type Options } from "tsup";
import { buildChrono } from "./scripts/bundle/chrono.js";
import { describeBundle } from "./scripts/bundle/describe.js";
import { entryPointsOf, libraries, manifestOf, sourceAliases } from "./scripts/bundle/entry-points.js";
import { collectLicences } from "./scripts/bundle/licences.js";
import { buildPage } from "./scripts/bundle/page.js";
import { publishBundle } from "./scripts/bundle/publish.js";
import { placeRuntime, unpackRuntime } from "./scripts/bundle/runtime.js";

const shared: Options = { format: "esm", target: "node20", silent: true, removeNodeProtocol: false };

const runtime = unpackRuntime(process.env.BUILD_EVERY_PLATFORM === "1");

/** Scripts that run as processes of their own, by package. Each must lie beside whatever holds its package's code. */
const workers: Record<string, Record<string, string>> = {
  ingest: { importer: "packages/ingest/src/import/importer.ts" },
  memory: {
    indexer: "packages/memory/src/recall/indexer.ts",
    "meaning-worker": "packages/memory/src/meaning/worker.ts",
  },
  "voice-bridge": { "audio-worker": "packages/voice-bridge/src/devices/sound/worker.ts" },
};
const allWorkers: Record<string, string> = Object.assign({}, ...Object.values(workers));

/** Adds the path of each file that goes into a bundle to `files`. */
const listBundled = (files: string[]): NonNullable<Options["esbuildPlugins"]>[number] => ({
  name: "list-bundled-files",
  setup: (build) =>
    build.onEnd(({ metafile }) => {
      for (const output of Object.values(metafile?.outputs ?? {})) files.push(...Object.keys(output.inputs));
    }),
});

const inTerminal: string[] = [];

/** A library's dependencies stay imports. */
function library(name: string): Options {
  const folder = `packages/${name}`;
  const manifest = manifestOf(name);
  const entry = Object.fromEntries(
    entryPointsOf(name).map(([, source]) => [basename(source, ".ts"), source]),
  );
  return {
    ...shared,
    entry: { ...entry, ...workers[name] },
    outDir: `${folder}/dist`,
    clean: ["!**/*.d.ts"],
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    // It bundles pi-tui, which as a dependency would refuse Node 20.
    ...(folder === "packages/terminal" && {
      esbuildPlugins: [listBundled(inTerminal)],
      onSuccess: async () =>
        writeFileSync(`${folder}/dist/THIRD-PARTY-LICENSES.txt`, collectLicences(inTerminal)),
    }),
    ...(folder === "packages/web" && { onSuccess: () => buildPage(`${folder}/dist/assets`) }),
    ...(folder === "packages/embeddings" && {
      onSuccess: async () => placeRuntime(runtime, `${folder}/dist`),
    }),
  };
}

const staging = `node_modules/.cache/bundle-${process.pid}`;
const bundled: string[] = [];

/** The command is one bundle, split so that each subcommand loads only what it uses. */
const command: Options = {
  ...shared,
  entry: {
    main: "packages/cli/src/launcher/launcher.ts",
    cli: "packages/cli/src/main.ts",
    ...allWorkers,
  },
  outDir: staging,
  noExternal: [/^(?!@photostructure\/sqlite)/],
  external: ["@photostructure/sqlite"],
  // Bundled CommonJS libraries reach Node's own modules through `require`.
  banner: {
    js: 'import{createRequire as __require0}from"node:module";const require=__require0(import.meta.url);',
  },
  esbuildOptions(options) {
    // Node keeps a module's source in memory. Names stay, so that a stack trace still means something.
    options.minifyWhitespace = true;
    options.minifySyntax = true;
    options.lineLimit = 200;
    options.mainFields = ["module", "main"];
    options.alias = sourceAliases;
  },
  esbuildPlugins: [listBundled(bundled)],
  async onSuccess() {
    bundled.push(...buildChrono(staging));
    writeFileSync(`${staging}/THIRD-PARTY-LICENSES.txt`, collectLicences(bundled));
    placeRuntime(runtime, staging);
    await buildPage(`${staging}/assets`);
    describeBundle(staging);
    publishBundle(staging, "packages/cli/dist", [
      ...Object.keys(allWorkers).map((name) => `${name}.js`),
      "cli.js",
      "main.js",
      "build.json",
    ]);
  },
};

export default defineConfig([...libraries.map(library), command]);
