import { once } from "node:events";
import { type Home, type LiveSettings, serverSecrets } from "@mnemo/home/internal";
import { McpServers, type ServerConfig, type ServerStatus } from "@mnemo/mcp-client";

const PROBE_MS = 15_000;

/** Connects to servers for the length of `work`, after waiting for them up to `ms`, or until `signal` aborts. */
export async function withServers<T>(
  home: Home,
  settings: LiveSettings,
  configs: ServerConfig[],
  { ms, signal }: { ms: number; signal?: AbortSignal },
  work: (servers: McpServers) => T | Promise<T>,
): Promise<T> {
  settings.conceal(serverSecrets(configs.filter(({ unapproved }) => !unapproved)));
  const servers = new McpServers({ home, redactor: () => settings.redactor });
  try {
    servers.sync(configs);
    if (!signal?.aborted)
      await Promise.race([servers.settled(ms), ...(signal ? [once(signal, "abort")] : [])]);
    return await work(servers);
  } finally {
    await servers.close();
  }
}

/** Starts servers just to learn how they are. */
export const probe = (home: Home, settings: LiveSettings, configs: ServerConfig[]): Promise<ServerStatus[]> =>
  withServers(home, settings, configs, { ms: PROBE_MS }, (servers) => servers.status());
