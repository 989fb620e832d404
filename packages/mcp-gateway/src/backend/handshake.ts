import { within } from "@mnemo/mcp-client/internal/light";
import {
  type ClientProfile,
  type Era,
  LEGACY_VERSION,
  META,
  MODERN_VERSION,
  paramsFor,
  type ServerProfile,
} from "../protocol/eras.js";
import { fieldsOf, type RpcAnswer } from "../protocol/messages.js";
import type { ServerConnection } from "./connection.js";

/** After this long, the silence may be a legacy server that ignores what comes before `initialize`. */
const SILENCE_MS = 2000;
const UNNAMED = { name: "mcp-server", version: "0" };

/** How the gateway presents itself to a shared server: able to do all that some caller might. */
export const gatewayClient = (relayRoots: boolean): ClientProfile => ({
  era: "legacy",
  version: LEGACY_VERSION,
  capabilities: { sampling: {}, elicitation: { form: {}, url: {} }, ...(relayRoots && { roots: {} }) },
  info: { name: "mnemo-gateway", version: "1" },
});

/** Finds out what a server is, trying the era `first` first. Throws the reason if it speaks neither. */
export async function handshake(
  connection: ServerConnection,
  client: ClientProfile,
  first: Era,
): Promise<ServerProfile> {
  const envelope = paramsFor("modern", client, {});
  const discover = () => connection.request("server/discover", envelope);
  const initialize = () =>
    connection.request("initialize", {
      protocolVersion: client.version,
      capabilities: client.capabilities,
      clientInfo: client.info,
    });

  let discovery: Promise<RpcAnswer> | undefined;
  if (first === "modern") {
    discovery = discover();
    const early = await within(SILENCE_MS, discovery);
    const server = early && modernServer(early);
    if (server) return server;
    // A server of both eras may only be slow to start. It keeps to the era of its first request but discovery.
    if (!early) void connection.request("ping", envelope);
  }

  const { result, error } = await initialize();
  if (error) {
    const server = modernServer(await (discovery ?? discover()));
    if (server) return server;
    throw new Error(error.message);
  }
  await connection.notify("notifications/initialized");
  const capabilities = fieldsOf(result.capabilities);
  // Each caller has its own level, so the gateway takes everything and does the filtering.
  if (capabilities.logging) void connection.request("logging/setLevel", { level: "debug" });
  return {
    era: "legacy",
    capabilities,
    info: result.serverInfo ?? UNNAMED,
    instructions: result.instructions,
  };
}

function modernServer({ result }: RpcAnswer): ServerProfile | undefined {
  if (!Array.isArray(result?.supportedVersions) || !result.supportedVersions.includes(MODERN_VERSION)) {
    return undefined;
  }
  const info = fieldsOf(result._meta)[META.server] ?? UNNAMED;
  return {
    era: "modern",
    capabilities: fieldsOf(result.capabilities),
    info,
    instructions: result.instructions,
  };
}
