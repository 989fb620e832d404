import { readFileSync } from "node:fs";

// Both `src/` and `dist/` lie beside the manifest.
const manifest: { version: string } = JSON.parse(
  readFileSync(new URL("../package.json", import.meta.url), "utf8"),
);

export const version = manifest.version;

/** The command line that runs this very program. */
export const program = [process.execPath, ...process.execArgv, String(process.argv[1])] as const;
