import { fileStamp, type Home, type MnemoError, toMnemoError } from "@mnemo/home/internal";
import { Workspaces } from "@mnemo/tools";
import type { ServerConfig } from "../server-config.js";
import { findChoice, fingerprint, readChoices } from "./choices.js";
import { badConfig } from "./document.js";
import { parseEntry } from "./entry.js";
import { resolveEntry, scopeOf } from "./resolve.js";
import { checkName, configFiles, findSource, placeOf, readSource, sourcesOf } from "./sources.js";

export interface LoadedServers {
  servers: ServerConfig[];
  /** A bad entry costs only itself, and a bad file only its own servers. */
  problems: MnemoError[];
}

const latest = new WeakMap<
  Home,
  { stamp: string; envFiles: Map<string, string | undefined>; loaded: LoadedServers }
>();

export function loadServers(home: Home, cwd?: string): LoadedServers {
  const stamp = configFiles(home, cwd)
    .map((path) => `${path}:${fileStamp(path)}`)
    .join("\n");
  const last = latest.get(home);
  if (last?.stamp === stamp && [...last.envFiles].every(([path, then]) => fileStamp(path) === then)) {
    return last.loaded;
  }
  const envFiles = new Map<string, string | undefined>();
  const loaded = load(home, cwd, (path) => envFiles.set(path, fileStamp(path)));
  latest.set(home, { stamp, envFiles, loaded });
  return loaded;
}

export function findServer(home: Home, name: string, cwd?: string): ServerConfig {
  const { servers, problems } = loadServers(home, cwd);
  const server = servers.find((one) => one.name === name);
  if (server) return server;
  const place = placeOf(findSource(home, name, cwd).path, name);
  throw problems.filter(({ message }) => message.startsWith(place)).at(-1) ?? problems[0];
}

function load(home: Home, cwd: string | undefined, read: (path: string) => void): LoadedServers {
  const servers: ServerConfig[] = [];
  const problems: MnemoError[] = [];
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      const problem = toMnemoError(error);
      if (!problems.some(({ message }) => message === problem.message)) problems.push(problem);
      return undefined;
    }
  };

  attempt(() => new Workspaces(home).list());
  const choices = attempt(() => readChoices(home)) ?? [];
  const owners = new Map<string, string>();
  for (const source of sourcesOf(home, cwd)) {
    const entries = Object.entries(attempt(() => readSource(source))?.entries ?? {});
    const scope = entries.length > 0 && attempt(() => scopeOf(home, source));
    if (!scope) continue;
    for (const [name, raw] of entries) {
      attempt(() => {
        checkName(name, source.path);
        const place = placeOf(source.path, name);
        if (owners.has(name)) {
          throw badConfig(
            `${place} is left out, as ${owners.get(name)} has one of that name.`,
            "Rename one of them.",
          );
        }
        owners.set(name, source.path);
        const { entry, unknown } = parseEntry(raw, place);
        if (unknown.length > 0) {
          problems.push(
            badConfig(`${place}: ignoring ${unknown.join(", ")}.`, "Check the spelling, or remove it."),
          );
        }
        const choice = findChoice(choices, source.path, name);
        entry.enabled = choice?.enabled ?? entry.enabled;
        const server = resolveEntry({ name, entry, source }, scope, read);
        servers.push({
          ...server,
          unapproved: server.unapproved && choice?.approved !== fingerprint(server),
        });
      });
    }
  }
  return { servers, problems };
}
