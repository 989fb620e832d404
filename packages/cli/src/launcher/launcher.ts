#!/usr/bin/env node
// The installed `mnemo`. The program loads code and starts workers as it needs them, perhaps months after it began, and
// an upgrade replaces those files. So a command that stays runs from a private copy of the build that it began with.
// This file and its neighbours import only Node, since whatever they loaded would be loaded again from the copy.
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { holdCopy } from "./copies.js";

/** The chat, which needs no word, and the other commands that may run for long. */
const STAYS =
  /^($|-(?!(h|V|-help|-version)$)|(chat|voice|web|gateway|presence|recipe)\b|hearth($| -)|mcp serve|memory (import|reindex|upload))/;

const installed = dirname(fileURLToPath(import.meta.url));
let folder = installed;
try {
  if (STAYS.test(process.argv.slice(2).join(" "))) folder = holdCopy(installed);
} catch {
  // A full or read-only disk must not keep mnemo from starting. `mnemo doctor` tells if it is then upgraded.
}
await import(pathToFileURL(join(folder, "cli.js")).href);
