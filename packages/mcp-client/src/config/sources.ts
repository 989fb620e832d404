import { join, resolve } from "node:path";
import { type Home, MnemoError } from "@mnemo/home";
import { Workspaces } from "@mnemo/tools";
import { existingRealPath, workspacesPath } from "@mnemo/tools/internal/light";
import { choicesPath } from "./choices.js";
import { badConfig, parseDocument, readPlainFile, type ServerDocument } from "./document.js";

export interface ConfigSource {
  path: string;
  /** The folder of a project's file, which someone else may have written. */
  project?: string;
}

export const ownSource = (home: Home): ConfigSource => ({ path: home.path("mcp.json") });

export function projectSource(folder: string): ConfigSource {
  const project = existingRealPath(folder) ?? resolve(folder);
  return { path: join(project, ".mcp.json"), project };
}

/**
 * The files that may name servers, with the `.mcp.json` of `cwd` ahead of the workspaces'.
 * The first file to use a name keeps it. The user's own files come first, so that no project inherits a name's permission rules.
 */
export function sourcesOf(home: Home, cwd?: string): ConfigSource[] {
  const projects = [...(cwd === undefined ? [] : [cwd]), ...new Workspaces(home).folders()].map(
    projectSource,
  );
  const distinct = new Map(projects.map((source) => [source.path, source]));
  return [ownSource(home), { path: home.config }, ...distinct.values()];
}

export function configFiles(home: Home, cwd?: string): string[] {
  const sources = sourcesOf(home, cwd).map(({ path }) => path);
  return [...sources, home.secrets, workspacesPath(home), choicesPath(home)];
}

export const readSource = ({ path }: ConfigSource): ServerDocument =>
  parseDocument(readPlainFile(path) ?? "", path);

export const placeOf = (file: string, name: string): string => `${file}: the server ${JSON.stringify(name)}`;

export function checkName(name: string, file: string): void {
  if (/^(?!__proto__$)[^\s\p{C}][^\p{C}]{0,63}$/u.test(name)) return;
  throw badConfig(
    `${file}: ${JSON.stringify(name.slice(0, 70))} is not a name for a server.`,
    'Use 1 to 64 visible characters, such as "files".',
  );
}

export function findSource(home: Home, name: string, cwd: string | undefined): ConfigSource {
  const names: string[] = [];
  let broken: unknown;
  for (const source of sourcesOf(home, cwd)) {
    try {
      names.push(...Object.keys(readSource(source).entries));
      if (names.includes(name)) return source;
    } catch (error) {
      broken ??= error;
    }
  }
  throw (
    broken ??
    new MnemoError(`There is no MCP server ${JSON.stringify(name)}.`, {
      code: "no_server",
      hint: names.length > 0 ? `The servers are: ${names.join(", ")}.` : "Add one with `mnemo mcp add`.",
    })
  );
}
