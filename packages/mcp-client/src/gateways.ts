import {
  fileStamp,
  type GatewayEntry,
  type Home,
  MnemoError,
  type Redactor,
  readGateways,
} from "@mnemo/home/internal";
import type { ServerConfig } from "./server-config.js";
import { ServerFiles } from "./server-files.js";
import { McpServers } from "./servers.js";
import type { ServerStatus } from "./status.js";

const PROBE_TIMEOUT_MS = 10_000;

/**
 * Reads `gateway.json` anew every time, since a gateway can die without touching it. An entry gives way to a
 * configured server of its name or address, so that no tool is offered twice.
 */
export function listGateways(
  home: Home,
  configured: readonly ServerConfig[],
): { servers: GatewayEntry[]; problems: MnemoError[]; revision?: string } {
  const { servers, problems } = readGateways(home);
  if (servers.length === 0) return { servers, problems };
  const unique = new Map<string, GatewayEntry>();
  for (const entry of servers) {
    const address = new URL(entry.url).href;
    if (configured.some((server) => server.enabled && !server.unapproved && addressOf(server) === address))
      continue;
    const namesake = configured.find(({ name }) => name === entry.label);
    if (!namesake) unique.set(JSON.stringify([address, entry.headers]), entry);
    else {
      const message = `The gateway "${entry.label}" is left out, as ${namesake.source} has a server of that name.`;
      problems.push(new MnemoError(message, { code: "bad_gateway", hint: "Rename one of them." }));
    }
  }
  return { servers: [...unique.values()], problems, revision: fileStamp(home.gateways) };
}

/** Connects to a gateway once, to learn its health and its tools. */
export async function probeGateway(
  home: Home,
  entry: GatewayEntry,
  redactor: () => Redactor,
): Promise<{ ready: boolean; reason?: string; tools: ServerStatus["tools"] }> {
  const pool = new McpServers({ home, redactor, onChange() {} });
  try {
    pool.sync([new ServerFiles(home).ofGateway(entry)]);
    await pool.settled(PROBE_TIMEOUT_MS);
    const [status] = pool.status();
    if (status?.state === "ready") return { ready: true, tools: status.tools };
    return {
      ready: false,
      reason: withoutAddress(status?.reason ?? "It does not answer.", entry),
      tools: [],
    };
  } finally {
    await pool.close();
  }
}

/** Where a gateway is, like its token, is not for frontends. */
export function withoutAddress(text: string, { url }: GatewayEntry): string {
  const { href, origin, host, hostname } = new URL(url);
  return [url, href, origin, host, hostname].reduce(
    (rest, part) => rest.replaceAll(part, "its address"),
    text,
  );
}

const addressOf = ({ endpoint }: ServerConfig): string | undefined =>
  "url" in endpoint && URL.canParse(endpoint.url) ? new URL(endpoint.url).href : undefined;
