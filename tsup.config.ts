import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { describeBundle } from "./scripts/bundle/describe.js";
import { directImports } from "./scripts/bundle/direct-imports.js";
import { collectLicences } from "./scripts/bundle/licences.js";
import { buildPage } from "./scripts/bundle/page.js";
import { publishBundle } from "./scripts/bundle/publish.js";
import { placeRuntime, unpackRuntime } from "./scripts/bundle/runtime.js";

interface Manifest {
  exports?: Record<string, string | { default: string }>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

const shared: Options = { format: "esm", target: "node20", silent: true, removeNodeProtocol: false };

const runtime = unpackRuntime(process.env.BUILD_EVERY_PLATFORM === "1");

/** Each runs as a process of its own, so it must lie beside whatever holds the code of `@mnemo/memory`. */
const workers = {
  importer: "packages/memory/src/import/importer.ts",
  indexer: "packages/memory/src/recall/indexer.ts",
  "meaning-worker": "packages/memory/src/meaning/worker.ts",
};

/** The same, for `@mnemo/voice-bridge`. */
const audioWorker = { "audio-worker": "packages/voice-bridge/src/devices/sound/worker.ts" };

/** A library's entry points are those that its `exports` names; its dependencies stay imports. */
function library(folder: string): Options {
  const manifest: Manifest = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const entry = Object.values(manifest.exports ?? {})
    .flatMap((target) => (typeof target === "string" ? [] : [target.default]))
    .map((built) => `${folder}/${built.replace(/^\.\/dist\/(.*)\.js$/, "src/$1.ts")}`)
    .filter((source) => existsSync(source));
  return {
    ...shared,
    entry,
    outDir: `${folder}/dist`,
    clean: ["!**/*.d.ts"],
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    ...(folder === "packages/voice-bridge" && {
      entry: { index: `${folder}/src/index.ts`, node: `${folder}/src/node.ts`, ...audioWorker },
    }),
    ...(folder === "packages/web" && { onSuccess: () => buildPage(`${folder}/dist/assets`) }),
    ...(folder === "packages/memory" && {
      entry: { index: `${folder}/src/index.ts`, ...workers },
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
    ...workers,
    ...audioWorker,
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
    options.alias = Object.fromEntries([
      ...libraries.map((name) => [`@mnemo/${name}`, `./packages/${name}/src/index.ts`]),
      ["@mnemo/voice-bridge/node", "./packages/voice-bridge/src/node.ts"],
      ["@mnemo/ops/hearth", "./packages/ops/src/hearth.ts"],
      ["@mnemo/ops/web", "./packages/ops/src/web.ts"],
      ["@mnemo/tools/hub", "./packages/tools/src/hub.ts"],
      ["@mnemo/ipc-protocol/node", "./packages/ipc-protocol/src/node.ts"],
    ]);
  },
  esbuildPlugins: [
    directImports(["memory", "ops", "tools"]),
    {
      name: "list-bundled-files",
      setup: (build) =>
        build.onEnd(({ metafile }) => {
          for (const output of Object.values(metafile?.outputs ?? {}))
            bundled.push(...Object.keys(output.inputs));
        }),
    },
  ],
  async onSuccess() {
    writeFileSync(`${staging}/THIRD-PARTY-LICENSES.txt`, collectLicences(bundled));
    placeRuntime(runtime, staging);
    await buildPage(`${staging}/assets`);
    describeBundle(staging);
    publishBundle(staging, "packages/cli/dist", [
      ...Object.keys({ ...workers, ...audioWorker }).map((name) => `${name}.js`),
      "cli.js",
      "main.js",
      "build.json",
    ]);
  },
};

const libraries = readdirSync("packages").filter((name) => name !== "cli");

export default defineConfig([...libraries.map((name) => library(`packages/${name}`)), command]);
