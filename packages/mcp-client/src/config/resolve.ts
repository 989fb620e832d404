import { resolve } from "node:path";
import { parseEnv } from "node:util";
import { type Home, MnemoError, readVariables, userHomeOf } from "@mnemo/home/internal";
import { Workspaces } from "@mnemo/tools";
import type { ServerConfig, ServerEndpoint } from "../server-config.js";
import { badConfig, readPlainFile } from "./document.js";
import { type ServerEntry, transportOf } from "./entry.js";
import { expand, type VariableScope } from "./expand.js";
import { type ConfigSource, placeOf } from "./sources.js";

export function scopeOf(home: Home, source: ConfigSource): VariableScope {
  const folder = source.project ?? new Workspaces(home).folders()[0];
  return { variables: readVariables(home), userHome: userHomeOf(home.env), folder };
}

/** Expands and checks an entry. A disabled one need not be fit to run. `read` is told of any further file. */
export function resolveEntry(
  { name, entry, source }: { name: string; entry: ServerEntry; source: ConfigSource },
  scope: VariableScope,
  read: (path: string) => void = () => {},
): ServerConfig {
  const where = placeOf(source.path, name);
  const enabled = entry.enabled ?? true;
  const unset = new Set<string>();
  const fill = (text: string): string => expand(text, scope, unset);
  const fillAll = (table: object = {}) =>
    Object.fromEntries(
      Object.entries(table).map(([key, value]) => [key, typeof value === "string" ? fill(value) : value]),
    );
  const locate = (path: string): string => resolve(source.project ?? scope.userHome, fill(path));

  let endpoint: ServerEndpoint;
  if (entry.command === undefined) {
    const url = fill(entry.url ?? "");
    endpoint = { transport: transportOf(entry, url), url, headers: fillAll(entry.headers) };
  } else {
    const envFile = enabled && entry.envFile ? locate(entry.envFile) : undefined;
    if (envFile) read(envFile);
    const env = { ...(envFile && unset.size === 0 && readEnvFile(envFile, where)), ...fillAll(entry.env) };
    // In `sh -c 'run $TOKEN'`, a variable of the server's own is for its shell to expand.
    const args = (entry.args ?? []).map((word) => expand(word, scope, unset, Object.keys(env)));
    const cwd = entry.cwd ? locate(entry.cwd) : source.project;
    endpoint = { transport: "stdio", command: fill(entry.command), args, env, ...(cwd && { cwd }) };
  }
  const oauth = entry.oauth && fillAll(entry.oauth);
  if (enabled && unset.size > 0) throw unsetError(where, [...unset]);
  if (enabled) checkEndpoint(endpoint, where);
  return {
    name,
    endpoint,
    source: source.path,
    enabled,
    unapproved: source.project !== undefined,
    trust: source.project === undefined && entry.trust === true,
    sandbox: entry.sandbox === true,
    timeoutMs: entry.timeout,
    includeTools: entry.includeTools,
    excludeTools: entry.excludeTools,
    oauth,
  };
}

function readEnvFile(path: string, where: string): object {
  const text = readPlainFile(path);
  if (text !== undefined) return parseEnv(text);
  throw badConfig(`${where}: its envFile ${path} does not exist.`, "Create it, or correct the path.");
}

function unsetError(where: string, names: string[]): MnemoError {
  return new MnemoError(`${where}: ${names.join(", ")} ${names.length > 1 ? "are" : "is"} not set.`, {
    code: "unset_variable",
    hint: names[0]?.startsWith("workspaceFolder")
      ? "Add a folder with `mnemo workspace add`, or write the path out."
      : `Put ${names[0]}=… in secrets.env, or write $$ for a dollar sign that begins no variable.`,
  });
}

/** No message quotes a value, which may be a secret. */
function checkEndpoint(endpoint: ServerEndpoint, where: string): void {
  const refuse = (problem: string): MnemoError => badConfig(`${where}: ${problem}.`, "Correct that entry.");
  if (endpoint.transport === "stdio") {
    const { command, args, env, cwd } = endpoint;
    if (command === "") throw refuse("the command is empty");
    if (Object.keys(env).some((name) => !/^[^\s=]+$/.test(name))) throw refuse("env has a bad name");
    if ([command, args, Object.entries(env), cwd].join().includes("\0"))
      throw refuse("it holds a NUL character");
    return;
  }
  if (!/^(http|ws)s?:\/\//i.test(endpoint.url) || !URL.canParse(endpoint.url)) {
    throw refuse("the url must be an address that begins with http://, https://, ws:// or wss://");
  }
  for (const [name, value] of Object.entries(endpoint.headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || !/^[\t -~]*$/.test(value)) {
      throw refuse("each header needs a name with no space, and one line of ASCII text");
    }
  }
}
