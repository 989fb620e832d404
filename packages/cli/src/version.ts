import { existsSync, readFileSync } from "node:fs";

// Both `src/` and `dist/` lie beside the manifest.
const manifest: { version: string } = JSON.parse(
  readFileSync(new URL("../package.json", import.meta.url), "utf8"),
);

export const version = manifest.version;

const buildFile = new URL("build.json", import.meta.url);

/** Tells two builds of one version apart. The sources have none. */
export const build: string | undefined = existsSync(buildFile)
  ? JSON.parse(readFileSync(buildFile, "utf8")).id
  : undefined;

/** The command line that runs the installed program, which after an upgrade is newer than this one. */
export const program = [process.execPath, ...process.execArgv, String(process.argv[1])] as const;
