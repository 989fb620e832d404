import type { GatewayEntry, Home } from "@mnemo/home";
import type { User } from "@mnemo/tools";
import type { ServerEntry } from "./config/entry.js";
import { findServer, type LoadedServers, loadServers } from "./config/load.js";
import { configFiles } from "./config/sources.js";
import { approveServer } from "./manage/approve.js";
import { type ImportReport, importableFiles, importServers } from "./manage/import.js";
import { addServer, removeServer, setEnabled } from "./manage/manage.js";
import type { ServerConfig } from "./server-config.js";

/** The files that name a home's MCP servers: its own, and the `.mcp.json` of each workspace. */
export class ServerFiles {
  readonly #home: Home;
  readonly #cwd: string | undefined;

  /** `cwd` is the folder that the user is in. Its `.mcp.json` counts too, and relative paths start there. */
  constructor(home: Home, cwd?: string) {
    this.#home = home;
    this.#cwd = cwd;
  }

  /** Never throws. While no file changes, it returns the same object. */
  load(): LoadedServers {
    return loadServers(this.#home, this.#cwd);
  }

  /** One server, or the reason why there is none of that name. */
  find(name: string): ServerConfig {
    return findServer(this.#home, name, this.#cwd);
  }

  /** An entry of `gateway.json`, as a server that this machine connects to. */
  ofGateway({ label, url, headers }: GatewayEntry, enabled = true): ServerConfig {
    const endpoint = { transport: "http", url, headers } as const;
    return {
      name: label,
      endpoint,
      source: this.#home.gateways,
      enabled,
      unapproved: false,
      trust: false,
      sandbox: false,
    };
  }

  /** The files whose change may change the servers. They need not exist. */
  paths(): string[] {
    return configFiles(this.#home, this.#cwd);
  }

  /** Adds a server that the user asked for, to `mcp.json` or to the `project` folder's file. Returns the file. */
  add(name: string, entry: ServerEntry, project?: string): Promise<string> {
    return addServer(this.#home, name, entry, { cwd: this.#cwd, project });
  }

  /** Returns the file that it was removed from. */
  remove(name: string): Promise<string> {
    return removeServer(this.#home, name, this.#cwd);
  }

  setEnabled(name: string, enabled: boolean): Promise<void> {
    return setEnabled(this.#home, name, enabled, this.#cwd);
  }

  /** Whether a server may start. The user is asked about a project's, and a yes is remembered. */
  approve(config: ServerConfig, user: User, signal: AbortSignal): Promise<boolean> {
    return approveServer(this.#home, config, user, signal);
  }

  /** The files in which other programs on this machine keep the user's own servers. */
  importable(): string[] {
    return importableFiles(this.#home);
  }

  /** Copies the servers of a file, or of pasted text, into `mcp.json`. */
  import(from: { file: string } | { text: string; cwd: string }): Promise<ImportReport> {
    return importServers(this.#home, from);
  }
}
