import { fileURLToPath, pathToFileURL } from "node:url";
import type { Plugin, TestProjectInlineConfiguration } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

/** Tests import the packages' sources. Only those that start a worker or the `mnemo` command need a build. */
const alias = [
  { find: /^@mnemo\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
  { find: /^@mnemo\/([\w-]+)\/(?:internal\/)?([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
];

/** These packages look for their workers or their runtime beside their own code, so their sources are given the build's URL. */
const besideBuild: Plugin = {
  name: "beside-build",
  transform(code, file) {
    const [, folder] = /^(.*\/packages\/(?:embeddings|ingest|memory|voice-bridge))\/src\//.exec(file) ?? [];
    if (!folder || !code.includes("import.meta.url")) return undefined;
    const built = JSON.stringify(pathToFileURL(`${folder}/dist/index.js`));
    return { code: code.replaceAll("import.meta.url", built), map: null };
  },
};

const project = (test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration => ({
  resolve: { alias },
  plugins: [besideBuild],
  test: { testTimeout: 60_000, hookTimeout: 60_000, expect: { poll: { timeout: 20_000 } }, ...test },
});

/** Suites that are slow or need system packages, for `npm run test:system`. */
const system = ["test/system/**/*.test.ts"];

/** Suites that call a real endpoint named in the environment, for `npm run test:live`. */
const live = ["{test,packages/*/test}/live/**/*.test.ts"];

export default [
  project({
    name: "quick",
    include: ["{test,packages/*/test}/**/*.test.ts"],
    exclude: [...system, ...live],
    // Files share a worker's modules, as loading them afresh for each takes a third of the time.
    isolate: false,
  }),
  project({ name: "system", include: system }),
  project({ name: "live", include: live }),
  ...(process.env.SAMPLE_VERSION ? [project({ name: "sample-home", include: ["test/homes/write.ts"] })] : []),
];
