import { type Home, MnemoError } from "@mnemo/home";
import {
  Client,
  ProtocolError,
  SSEClientTransport,
  StreamableHTTPClientTransport,
  type Transport,
} from "@modelcontextprotocol/client";
import { explain, statusOf } from "../errors.js";
import { authProviderFor } from "../oauth/provider.js";
import type { ServerConfig, ServerEndpoint } from "../server-config.js";
import { boundedFetch } from "../transports/bounded-fetch.js";
import { StdioTransport } from "../transports/stdio.js";
import { untilAborted, within } from "../wait.js";
import { NO_TIMEOUT, type RunningRequests } from "./calls.js";
import { answerRequests, relayRequests, type Sample, type ServerRequestRelay } from "./server-requests.js";

const PROBE_MS = 3000;
const TERMINATE_MS = 1000;

export interface HandshakeOptions {
  home: Home;
  calls: RunningRequests;
  sample?: Sample | undefined;
  relay?: ServerRequestRelay | undefined;
  /** Called as a process starts. The function that it returns gets what the process writes to stderr. */
  watchStderr(): (text: string) => void;
}

export interface ConnectedClient {
  client: Client;
  /** Why it closed by itself, where that is known. */
  fault(): MnemoError | undefined;
  close(): Promise<void>;
}

type TransportWithFault = Transport & { fault?: MnemoError | undefined };

/** One way to connect. Without `probeMs` it does not ask whether the server speaks the 2026 protocol. */
interface HandshakeAttempt {
  transport: ServerEndpoint["transport"];
  probeMs?: number;
}

/** Connects in the newest way that the server understands. */
export async function handshake(
  config: ServerConfig,
  options: HandshakeOptions,
  signal: AbortSignal,
): Promise<ConnectedClient> {
  const { transport } = config.endpoint;
  const probeMs = transport === "http" ? NO_TIMEOUT : PROBE_MS;
  let attempt: HandshakeAttempt | undefined =
    transport === "sse" || transport === "cmd" ? { transport } : { transport, probeMs };
  let failure: unknown;
  while (attempt) {
    try {
      return await open(config, attempt, options, signal);
    } catch (error) {
      signal.throwIfAborted();
      const signedOut = explain(config.name, error).code === "mcp_signed_out";
      // A last try with SSE that fails says less than the refusal before it.
      if (attempt.transport === transport || signedOut) failure = error;
      attempt = signedOut ? undefined : fallback(attempt, error);
    }
  }
  throw failure;
}

function fallback({ transport, probeMs }: HandshakeAttempt, error: unknown): HandshakeAttempt | undefined {
  if (error instanceof MnemoError && error.code !== "mcp_exited") return undefined;
  if (transport === "http" && [400, 404, 405].includes(statusOf(error) ?? 0)) return { transport: "sse" };
  // A modern server that was slow to start has missed the probe and refused `initialize`.
  if (probeMs === PROBE_MS && error instanceof ProtocolError) return { transport, probeMs: NO_TIMEOUT };
  // Some older servers fail, hang up or exit at a request that they do not know.
  return probeMs === undefined || statusOf(error) === 403 ? undefined : { transport };
}

async function open(
  config: ServerConfig,
  attempt: HandshakeAttempt,
  options: HandshakeOptions,
  signal: AbortSignal,
): Promise<ConnectedClient> {
  const { calls, sample, relay } = options;
  const transport = await transportFor(config, attempt, options);
  signal.throwIfAborted();
  const client = new Client(
    { name: "mnemo", version: "1" },
    {
      // No roots: a filesystem server would put them in place of the folders that the user gave it.
      capabilities: {
        elicitation: { form: { applyDefaults: true }, url: {} },
        ...((sample ?? relay) && { sampling: {} }),
      },
      versionNegotiation: attempt.probeMs
        ? { mode: "auto", probe: { timeoutMs: attempt.probeMs } }
        : { mode: "legacy" },
    },
  );
  if (relay) relayRequests(client, calls, relay);
  else answerRequests(client, config.name, calls, sample);
  const fault = () => transport.fault;
  try {
    // The SDK heeds no signal while a transport starts or a probe waits.
    await untilAborted(signal, client.connect(transport, { signal, timeout: NO_TIMEOUT }));
  } catch (error) {
    await transport.close();
    throw fault() ?? error;
  }
  if (client.getProtocolEra() === "modern") assumeComplete(transport);
  return {
    client,
    fault,
    async close() {
      if (transport instanceof StreamableHTTPClientTransport)
        await within(TERMINATE_MS, transport.terminateSession()).catch(() => {});
      await transport.close();
    },
  };
}

async function transportFor(
  config: ServerConfig,
  attempt: HandshakeAttempt,
  { home, watchStderr }: HandshakeOptions,
): Promise<TransportWithFault> {
  const { endpoint, sandbox } = config;
  if (endpoint.transport === "stdio")
    return new StdioTransport(endpoint, { home, sandbox, onStderr: watchStderr() });
  const { url, headers } = endpoint;
  if (endpoint.transport === "cmd")
    return new (await import("../transports/cmd.js")).CmdTransport(url, headers);
  if (endpoint.transport === "websocket") {
    const { WebSocketTransport } = await import("../transports/websocket.js");
    const token = await authProviderFor(home, config).token();
    return new WebSocketTransport(url, token ? { ...headers, authorization: `Bearer ${token}` } : headers);
  }
  const Http = attempt.transport === "sse" ? SSEClientTransport : StreamableHTTPClientTransport;
  const bounded = boundedFetch(fetch, (fault) => {
    transport.fault ??= fault;
    void transport.close();
  });
  const authProvider = authProviderFor(home, config, bounded);
  const transport: TransportWithFault = new Http(new URL(url), {
    requestInit: { headers },
    authProvider,
    fetch: authProvider.fetch,
  });
  return transport;
}

/** The SDK fails a result that has no `resultType`, though the call has run and its answer is whole. */
function assumeComplete(transport: Transport): void {
  const receive = transport.onmessage;
  transport.onmessage = (message, extra) => {
    if ("result" in message) message.result.resultType ??= "complete";
    receive?.(message, extra);
  };
}
