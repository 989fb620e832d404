import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { errorCode, type Home, MnemoError } from "@mnemo/home";
import { isObject } from "@mnemo/home/internal/portable";
import { stringify } from "smol-toml";
import { fingerprint, saveChoice } from "../config/choices.js";
import { keyOf } from "../config/document.js";
import { parseEntry, type ServerEntry } from "../config/entry.js";
import { resolveEntry, scopeOf } from "../config/resolve.js";
import {
  type ConfigSource,
  checkName,
  findSource,
  ownSource,
  placeOf,
  projectSource,
  readSource,
  sourcesOf,
} from "../config/sources.js";
import { removeJson, setJson } from "./edit-json.js";
import { removeSection, setFlag } from "./edit-sections.js";
import { rewrite } from "./rewrite.js";

export interface AddOptions {
  /** Writes to this folder's `.mcp.json`, not to the home's `mcp.json`. */
  project?: string;
  /** The folder that relative paths in the command were typed in. */
  cwd?: string;
}

/** Adds a server that the user asked for, so it needs no approval. Returns the file. */
export async function addServer(
  home: Home,
  name: string,
  given: ServerEntry,
  options: AddOptions = {},
): Promise<string> {
  const source = options.project === undefined ? ownSource(home) : projectSource(options.project);
  checkName(name, source.path);
  const parsed = parseEntry(given, placeOf(source.path, name)).entry;
  const entry = options.cwd === undefined || source.project ? parsed : withAbsolutePaths(parsed, options.cwd);
  let approved: string | undefined;
  try {
    approved = fingerprint(resolveEntry({ name, entry, source }, scopeOf(home, source)));
  } catch (error) {
    // The variable may be set next, and `loadServers` names it until then.
    if (errorCode(error) !== "unset_variable") throw error;
  }
  await rewrite(home, source, (text, { format, root, entries }) => {
    checkFree(home, name, source);
    const toml = (): string =>
      stringify(root.reduceRight<object>((inner, key) => ({ [key]: inner }), { [name]: entry }));
    return {
      text: format === "json" ? setJson(text, [...root, name], entry) : `${text}\n${toml()}\n`,
      entries: { ...entries, [name]: entry },
    };
  });
  if (source.project) await saveChoice(home, { source: source.path, name, approved, enabled: undefined });
  return source.path;
}

export async function removeServer(home: Home, name: string, cwd?: string): Promise<string> {
  const source = findSource(home, name, cwd);
  await rewrite(home, source, (text, { format, root, entries: { [name]: _removed, ...entries } }) => ({
    text: (format === "json" ? removeJson : removeSection)(text, [...root, name]),
    entries,
  }));
  if (source.project)
    await saveChoice(home, { source: source.path, name, approved: undefined, enabled: undefined });
  return source.path;
}

/** A project's file is shared with others, so the switch for its server is kept in the home. */
export async function setEnabled(home: Home, name: string, enabled: boolean, cwd?: string): Promise<void> {
  const source = findSource(home, name, cwd);
  if (source.project) return saveChoice(home, { source: source.path, name, enabled });
  await rewrite(home, source, (text, { format, root, entries }) => {
    const entry = isObject(entries[name]) ? entries[name] : {};
    const [on, off] = [keyOf(entry, "enabled"), keyOf(entry, "disabled")];
    const flags: Record<string, boolean> = {
      ...((on || !(off || enabled)) && { [on ?? "enabled"]: enabled }),
      ...(off && { [off]: !enabled }),
    };
    const path = [...root, name];
    return {
      text: Object.entries(flags).reduce(
        (sofar, [key, value]) =>
          format === "json" ? setJson(sofar, [...path, key], value) : setFlag(sofar, path, key, value),
        text,
      ),
      entries: { ...entries, [name]: { ...entry, ...flags } },
    };
  });
}

/** Throws if one of the user's files, or `source`, already has the name. */
export function checkFree(home: Home, name: string, source: ConfigSource): void {
  const owner = [source, ...sourcesOf(home).filter(({ project }) => !project)].find((one) =>
    Object.hasOwn(readSource(one).entries, name),
  );
  if (!owner) return;
  throw new MnemoError(`${placeOf(owner.path, name)} is there already.`, {
    code: "server_exists",
    hint: "Choose another name, or first remove that one with `mnemo mcp remove`.",
  });
}

/** A hearth starts anywhere, so `node server.js` must remember the folder that it was meant for. */
function withAbsolutePaths(entry: ServerEntry, folder: string): ServerEntry {
  const { command, args = [], cwd, envFile } = entry;
  if (command === undefined) return entry;
  const isRelative = (path: string): boolean => !isAbsolute(path) && !/^[~$]/.test(path);
  const absolute = (path: string): string => (isRelative(path) ? join(folder, path) : path);
  const namesFile = [command, ...args].some(
    (word) => /[./]/.test(word) && isRelative(word) && existsSync(join(folder, word)),
  );
  return {
    ...entry,
    ...(cwd ? { cwd: absolute(cwd) } : namesFile && { cwd: folder }),
    ...(envFile && { envFile: absolute(envFile) }),
  };
}
