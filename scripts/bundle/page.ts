import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { sourceAliases } from "./entry-points.js";
import { collectLicences } from "./licences.js";

const SOURCE = "packages/web/src/page";
const MAIN = `${SOURCE}/main.tsx`;
const WORKERS = [`${SOURCE}/voice/worklet.ts`, `${SOURCE}/markdown/highlighter.ts`];

const shared = {
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  format: "esm",
  target: ["es2022", "safari16"],
  jsx: "automatic",
  jsxImportSource: "preact",
  outbase: SOURCE,
  logLevel: "error",
  alias: sourceAliases,
} satisfies BuildOptions;

/** Builds the browser's page into `folder`. */
export async function buildPage(folder: string): Promise<void> {
  const [page, workers] = await Promise.all([
    build({
      ...shared,
      outdir: folder,
      entryPoints: [MAIN],
      splitting: true,
      entryNames: "[name]-[hash]",
      // zod would try `new Function` as its first schema is made, which the page's policy reports.
      banner: { js: "globalThis.__zod_globalConfig??={jitless:true};" },
    }),
    // These cannot share chunks with the page.
    build({ ...shared, outdir: folder, entryPoints: WORKERS }),
  ]);
  const { outputs, inputs } = page.metafile;
  const main = Object.keys(outputs).find((path) => outputs[path]?.entryPoint === MAIN) ?? "";
  // This one holds the styles of the lazy chunks too.
  const styles = basename(outputs[main]?.cssBundle ?? "");

  rmSync(folder, { recursive: true, force: true });
  for (const { path, contents } of [...page.outputFiles, ...workers.outputFiles]) {
    if (path.endsWith(".css") && basename(path) !== styles) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  const tags = [
    styles && `<link rel="stylesheet" href="/${styles}" />`,
    `<script type="module" src="/${basename(main)}"></script>`,
    ...[...neededBy(main, outputs)].map((path) => `<link rel="modulepreload" href="/${basename(path)}" />`),
  ];
  const html = readFileSync(`${SOURCE}/index.html`, "utf8");
  writeFileSync(join(folder, "index.html"), html.replace("</head>", `${tags.join("")}</head>`));
  copyFileSync(`${SOURCE}/icon.svg`, join(folder, "icon.svg"));
  writeFileSync(
    join(folder, "THIRD-PARTY-LICENSES.txt"),
    collectLicences(Object.keys({ ...inputs, ...workers.metafile.inputs })),
  );
}

function neededBy(path: string, outputs: Metafile["outputs"], found = new Set<string>()): Set<string> {
  for (const each of outputs[path]?.imports ?? [])
    if (each.kind === "import-statement" && !found.has(each.path))
      neededBy(each.path, outputs, found.add(each.path));
  return found;
}
