// Compares each public entry point's declarations with its report in `api/`. `--write` records them instead.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { root } from "./processes.js";

interface Manifest {
  exports?: Record<string, string | { types: string }>;
}

const { write } = parseArgs({ options: { write: { type: "boolean", default: false } } }).values;
const reports = join(root, "api");

const entries = readdirSync(join(root, "packages")).flatMap((name) => {
  const folder = join(root, "packages", name);
  const { exports = {} }: Manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return Object.entries(exports).flatMap(([subpath, target]) =>
    typeof target === "string" || subpath.startsWith("./internal")
      ? []
      : [{ folder, types: join(folder, target.types), report: name + subpath.slice(1).replace("/", ".") }],
  );
});

const silent = { default: { logLevel: ExtractorLogLevel.None } };
const configs = entries.map(({ folder, types, report }) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true, types: ["node"] },
          files: entries.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: reports,
        reportTempFolder: join(root, "node_modules/.cache/api"),
        // A type that a signature names is promised with it, exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  }),
);

if (write) rmSync(reports, { recursive: true, force: true });
mkdirSync(reports, { recursive: true });

let compilerState: CompilerState | undefined;
const stale = new Set(readdirSync(reports));
for (const config of configs) {
  compilerState ??= CompilerState.create(config);
  const { succeeded } = Extractor.invoke(config, {
    compilerState,
    localBuild: write,
    printApiReportDiff: !write,
    messageCallback(message) {
      if (/^console-(preamble|api-report-(created|not-copied))$/.test(message.messageId))
        message.handled = true;
    },
  });
  const report = basename(config.reportFilePath);
  if (succeeded) stale.delete(report);
  else stale.add(report);
}

if (stale.size > 0) {
  console.error(`These reports in api/ do not match the packages: ${[...stale].join(", ")}.`);
  console.error("If the change breaks no program, record it with: npm run api -- --write");
  process.exitCode = 1;
}
