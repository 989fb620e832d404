import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, type Home, MnemoError, parseJson, toMnemoError, userHomeOf } from "@mnemo/home/internal";
import * as z from "zod";
import { parseDocument, readPlainFile } from "../config/document.js";
import { parseEntry, reference, type ServerEntry } from "../config/entry.js";
import { ownSource, placeOf, readSource } from "../config/sources.js";
import { switchedOffIn } from "../config/switches.js";
import { addServer } from "./manage.js";

/** Claude Code keeps much else beside its servers. */
const IMPORT_BYTES = 64 * 1024 * 1024;

export interface ImportReport {
  added: string[];
  /** Those whose name is in use, which are left as they are. */
  present: string[];
  failures: MnemoError[];
  warnings: string[];
}

export function importableFiles(home: Home): string[] {
  const user = userHomeOf(home.env);
  const settings = [
    home.env.XDG_CONFIG_HOME || join(user, ".config"),
    join(user, "Library/Application Support"),
  ];
  const { CLAUDE_CONFIG_DIR, CODEX_HOME, COPILOT_HOME, GEMINI_CLI_HOME } = home.env;
  return [
    ...settings.flatMap((folder) =>
      ["Claude/claude_desktop_config.json", "Code/User/mcp.json"].map((file) => join(folder, file)),
    ),
    join(CLAUDE_CONFIG_DIR || user, ".claude.json"),
    join(user, ".cursor/mcp.json"),
    join(GEMINI_CLI_HOME || user, ".gemini/settings.json"),
    join(user, ".qwen/settings.json"),
    join(CODEX_HOME || join(user, ".codex"), "config.toml"),
    join(COPILOT_HOME || join(user, ".copilot"), "mcp-config.json"),
    home.env.MCP_CONFIG_PATH || home.path("mcp.conf"),
  ].filter((path) => existsSync(path));
}

/** Copies the servers of a file, or of pasted text, into `mcp.json`. Variables are copied as names, not values. */
export async function importServers(
  home: Home,
  from: { file: string } | { text: string; cwd: string },
): Promise<ImportReport> {
  const name = "file" in from ? from.file : "The input";
  const text = "file" in from ? readPlainFile(from.file, IMPORT_BYTES) : from.text;
  if (text === undefined)
    throw new MnemoError(`${name} does not exist.`, { code: "not_found", hint: "Check the path." });
  const folder = "file" in from ? projectOf(resolve(from.file)) : from.cwd;
  // A snippet from a README often comes with its fence.
  const unfenced = text.replace(/^[ \t]*```\w*[ \t]*$/gm, "");
  const { format, entries } = parseDocument(unfenced, name);
  const hasSwitches = format === "json" && Object.keys(entries).length > 0;
  const isOff = hasSwitches
    ? switchedOffIn(unfenced, name, "file" in from ? from.file : undefined)
    : undefined;
  // A fault in our own file would otherwise be reported once for each server.
  readSource(ownSource(home));

  const warnings = basename(name) === ".claude.json" && text.trim() ? perProjectIn(text, name) : [];
  const report: ImportReport = { added: [], present: [], failures: [], warnings };
  for (const [server, raw] of Object.entries(entries)) {
    try {
      const { entry, unknown } = parseEntry(raw, placeOf(name, server));
      if (isOff?.(server)) entry.enabled = false;
      await addServer(home, server, folder ? withFolder(entry, folder) : entry, { cwd: folder });
      report.added.push(server);
      if (unknown.length > 0) {
        report.warnings.push(`${placeOf(name, server)} was imported without ${unknown.join(", ")}.`);
      }
    } catch (error) {
      if (errorCode(error) === "server_exists") report.present.push(server);
      else report.failures.push(toMnemoError(error));
    }
  }
  return report;
}

const claudeSchema = z.object({
  projects: z
    .record(z.string(), z.object({ mcpServers: z.record(z.string(), z.unknown()).catch({}) }))
    .catch({}),
});

/** `claude mcp add` ties a server to one folder unless told otherwise. Such a server was not meant for everywhere. */
const perProjectIn = (json: string, name: string): string[] =>
  Object.entries(parseJson(json, claudeSchema, name).projects).flatMap(([folder, { mcpServers }]) => {
    const servers = Object.keys(mcpServers).join(", ");
    return servers
      ? `Left out ${servers}, which ${name} has for ${folder} alone. To have them, give that "mcpServers" to \`mnemo mcp import -\`.`
      : [];
  });

function projectOf(file: string): string | undefined {
  const folder = dirname(file);
  if (folder.endsWith(join("Code", "User"))) return undefined;
  return /^\.(vscode|cursor|gemini|qwen|codex|copilot)$/.test(basename(folder)) ? dirname(folder) : folder;
}

function withFolder(entry: ServerEntry, folder: string): ServerEntry {
  return JSON.parse(JSON.stringify(entry), (_key, value: unknown) =>
    typeof value === "string" ? value.replaceAll(reference("workspaceFolder"), () => folder) : value,
  );
}
