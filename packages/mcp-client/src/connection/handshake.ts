import { setTimeout as delay } from "node:timers/promises";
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
import type { Endpoint, ServerConfig } from "../server-config.js";
import { boundedFetch } from "../transports/bounded-fetch.js";
import { DirectCalls } from "../transports/direct.js";
import { StdioTransport } from "../transports/stdio.js";
import { NO_TIMEOUT } from "./calls.js";

const PROBE_MS = 3000;
const FAREWELL_MS = 1000;

export interface HandshakeOptions {
  home: Home;
  signal: AbortSignal;
  sampling: boolean;
  /** Sets a client's handlers, before the server can send anything. */
  prepare(client: Client): void;
  /** A process starts, and what it writes to stderr is to go to the function returned. */
  watchStderr(): (text: string) => void;
}

export interface Link {
  client: Client;
  /** The quicker way to call a tool, where there is one. */
  direct: DirectCalls | undefined;
  /** Why it closed by itself, where that is known. */
  fault(): MnemoError | undefined;
  close(): Promise<void>;
}

type Fallible = Transport & { fault?: MnemoError | undefined };

/** One way to begin. Without `probeMs` it does not ask for the modern era. */
interface Opening {
  transport: Endpoint["transport"];
  probeMs?: number;
}

/** Connects in the newest way that the server understands. */
export async function handshake(config: ServerConfig, options: HandshakeOptions): Promise<Link> {
  const { transport } = config.endpoint;
  const probeMs = transport === "http" ? NO_TIMEOUT : PROBE_MS;
  let opening: Opening | undefined =
    transport === "sse" || transport === "cmd" ? { transport } : { transport, probeMs };
  let failure: unknown;
  while (opening) {
    try {
      return await open(config, opening, options);
    } catch (error) {
      options.signal.throwIfAborted();
      const signedOut = explain(config.name, error).code === "mcp_signed_out";
      // A last try with SSE that fails says less than the refusal before it.
      if (opening.transport === transport || signedOut) failure = error;
      opening = signedOut ? undefined : fallback(opening, error);
    }
  }
  throw failure;
}

function fallback({ transport, probeMs }: Opening, error: unknown): Opening | undefined {
  if (error instanceof MnemoError && error.code !== "mcp_exited") return undefined;
  if (transport === "http" && [400, 404, 405].includes(statusOf(error) ?? 0)) return { transport: "sse" };
  // A modern server that was slow to start has missed the probe and refused the old greeting.
  if (probeMs === PROBE_MS && error instanceof ProtocolError) return { transport, probeMs: NO_TIMEOUT };
  // Some older servers fail, hang up or exit at a request that they do not know.
  return probeMs === undefined || statusOf(error) === 403 ? undefined : { transport };
}

async function open(config: ServerConfig, opening: Opening, options: HandshakeOptions): Promise<Link> {
  const { signal } = options;
  const transport = await transportFor(config, opening, options);
  signal.throwIfAborted();
  const client = new Client(
    { name: "mnemo", version: "1" },
    {
      // No roots: a filesystem server would put them in place of the folders that the user gave it.
      capabilities: {
        elicitation: { form: { applyDefaults: true }, url: {} },
        ...(options.sampling && { sampling: {} }),
      },
      versionNegotiation: opening.probeMs
        ? { mode: "auto", probe: { timeoutMs: opening.probeMs } }
        : { mode: "legacy" },
    },
  );
  options.prepare(client);
  const fault = () => transport.fault;
  try {
    await untilAborted(client.connect(transport, { signal, timeout: NO_TIMEOUT }), signal);
  } catch (error) {
    await transport.close();
    throw fault() ?? error;
  }
  const modern = client.getProtocolEra() === "modern";
  if (modern) assumeComplete(transport);
  return {
    client,
    direct: !modern && transport instanceof StdioTransport ? new DirectCalls(transport) : undefined,
    fault,
    async close() {
      if (transport instanceof StreamableHTTPClientTransport) {
        const farewell = transport.terminateSession().catch(() => {});
        await Promise.race([farewell, delay(FAREWELL_MS, undefined, { ref: false })]);
      }
      await transport.close();
    },
  };
}

async function transportFor(
  config: ServerConfig,
  opening: Opening,
  { home, watchStderr }: HandshakeOptions,
): Promise<Fallible> {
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
  const Http = opening.transport === "sse" ? SSEClientTransport : StreamableHTTPClientTransport;
  const bounded = boundedFetch(fetch, (fault) => {
    transport.fault ??= fault;
    void transport.close();
  });
  const authProvider = authProviderFor(home, config, bounded);
  const transport: Fallible = new Http(new URL(url), {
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

/** The SDK heeds no signal while a transport starts or a probe waits. */
function untilAborted(work: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
