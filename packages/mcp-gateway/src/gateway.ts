import { once } from "node:events";
import * as http from "node:http";
import type { AddressInfo } from "node:net";
import { errorCode, MnemoError } from "@mnemo/home";
import { Backend, type BackendOptions } from "./backend/backend.js";
import { gatewayClient } from "./backend/handshake.js";
import { HttpTransport } from "./backend/http.js";
import { openEmbedded, openStdio } from "./backend/stdio.js";
import type { OpenServerTransport } from "./backend/transport.js";
import { CommandService } from "./commands/service.js";
import { HttpRouter } from "./endpoint.js";
import type { GatewayOptions, UpstreamBackend } from "./options.js";
import { DEFAULT_LIMITS, type GatewayLimits } from "./protocol/limits.js";
import { reasonOf } from "./protocol/messages.js";
import { GatewayRedactor } from "./protocol/secrets.js";
import { checkGlobs } from "./relay/check-globs.js";
import { Relay } from "./relay/relay.js";
import { AccessCheck, withoutScheme } from "./serve/access.js";
import { LegacyService } from "./serve/legacy.js";
import { ModernService } from "./serve/modern.js";
import { SessionPool } from "./serve/sessions.js";
import { SpareServers } from "./serve/spares.js";
import { SseService } from "./sse/service.js";

/** Longer than the 90 seconds for which cloudflared keeps an idle socket. */
const IDLE_SOCKET_MS = 120_000;
const LAST_LINES = 10;

export interface Gateway {
  /** `http://127.0.0.1:PORT/mcp` */
  url: string;
  port: number;
  /** Sets the names, besides loopback's, that `Host` and `Origin` may have. */
  setPublicHosts(hosts: string[]): void;
  /** Fails the open calls, and resolves when every server that it started has gone. */
  close(): Promise<void>;
}

/**
 * Serves one MCP server on loopback. Resolves once that server has answered.
 *
 * @example
 * const gateway = await startGateway({ token, backend: { command: "node", args: ["server.js"] } });
 * console.log(gateway.url);
 */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const token = checkToken(options.token);
  const chosen = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  const limits: GatewayLimits = { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
  const { backend } = options;
  const secrets = new GatewayRedactor(
    [token, ...("url" in backend ? credentialsOf(backend) : [])],
    options.redactor,
  );
  const log = (line: string, write = options.log) => {
    try {
      write?.(secrets.redact(line));
    } catch {
      // There is nowhere left to report that the log has failed.
    }
  };

  /** Kept only until the first answer: from then on, what a command prints may be a caller's. */
  let lastLines: string[] | undefined = [];
  const logOutput = (line: string) => {
    if (lastLines && lastLines.push(line) > LAST_LINES) lastLines.shift();
    log(line, lastLines ? options.log : options.onOutput);
  };
  const open: OpenServerTransport =
    "url" in backend
      ? upstreamOpener(backend, limits, log)
      : (events) => {
          if ("serve" in backend) return openEmbedded(backend, limits, events);
          lastLines &&= [];
          return openStdio(backend, { token, secrets, limits, log: logOutput }, events);
        };
  const client = gatewayClient(!!options.relayRoots);
  const canIsolate = "command" in backend && !options.isolate;
  const backendOptions: BackendOptions = { open, client, canIsolate, limits, log };
  const shared = new Backend(backendOptions);
  const relay = new Relay(options, limits.calls, secrets, log);
  const sessions = new SessionPool(limits);
  const access = new AccessCheck(token);
  const legacy = new LegacyService(sessions, relay, shared, backendOptions, !!options.isolate);
  const spares = new SpareServers(shared, backendOptions, sessions, !!options.isolate);
  const modern = new ModernService(relay, shared, limits, spares);
  const sse = new SseService(legacy, secrets, limits, options.registerTools);
  const commands = new CommandService(relay, spares, secrets, limits);
  const endpoint = new HttpRouter({ access, commands, legacy, modern, sse, secrets, limits });

  const handle: http.RequestListener = (request, response) => void endpoint.handle(request, response);
  const server = http.createServer({ keepAliveTimeout: IDLE_SOCKET_MS }, handle).on("checkContinue", handle);
  const close = async () => {
    server.close();
    await Promise.all([shared.close(), sessions.close(), spares.close()]);
    // The calls that this has failed get a turn to say so.
    await new Promise(setImmediate);
    server.closeAllConnections();
  };

  try {
    await listen(server, options.port ?? 0);
    server.on("error", (error) => log(`The gateway could not accept a connection: ${reasonOf(error)}`));
    endpoint.starting = shared.start();
    await endpoint.starting;
    endpoint.starting = undefined;
  } catch (error) {
    await close();
    if (error instanceof MnemoError) throw error;
    const lastOutput = lastLines.length > 0 ? ` It last said:\n${lastLines.join("\n")}` : "";
    throw cannotStart(backend, secrets.redact(reasonOf(error) + lastOutput));
  }
  lastLines = undefined;
  void checkGlobs(shared, client, options).then((warnings) =>
    warnings.forEach((warning) => void log(warning)),
  );
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}/mcp`,
    port,
    setPublicHosts: (hosts) => access.setPublicHosts(hosts),
    close,
  };
}

function checkToken(given: string): string {
  const token = withoutScheme(given ?? "");
  if (/^[ -~]+$/.test(token)) return token;
  throw new MnemoError(
    token ? "The gateway's token cannot be sent in a header." : "The gateway's token is empty.",
    {
      code: "bad_token",
      hint: "Set MCP_AUTH_TOKEN to a long random text of ASCII letters and digits.",
    },
  );
}

const credentialsOf = ({ headers = {} }: UpstreamBackend): string[] =>
  Object.values(headers).flatMap((value) => [value, value.replace(/^\w+ +/, "")]);

function upstreamOpener(
  upstream: UpstreamBackend,
  limits: GatewayLimits,
  log: (line: string) => void,
): OpenServerTransport {
  const protocol = URL.canParse(upstream.url) && new URL(upstream.url).protocol;
  if (protocol !== "http:" && protocol !== "https:") {
    throw new MnemoError("The upstream's address is not an http or https URL.", {
      code: "bad_upstream",
      hint: "Give the whole address, such as http://127.0.0.1:3001/mcp.",
    });
  }
  let down = false;
  const onContact = (problem?: string) => {
    if (down !== (problem !== undefined)) log(problem ?? "The MCP server can be reached now.");
    down = problem !== undefined;
  };
  return (events) => new HttpTransport(upstream, limits, events, onContact);
}

async function listen(server: http.Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (cause) {
    const taken = errorCode(cause) === "EADDRINUSE";
    throw new MnemoError(
      taken ? `Port ${port} is in use.` : `Cannot listen on port ${port}: ${reasonOf(cause)}`,
      {
        code: taken ? "port_in_use" : "bad_port",
        hint: "Choose another with --port, or leave that out to get a free one.",
        cause,
      },
    );
  }
}

function cannotStart(backend: GatewayOptions["backend"], reason: string): MnemoError {
  return new MnemoError(
    reason.startsWith("The MCP server") ? reason : `The MCP server did not start: ${reason}`,
    {
      code: "backend_failed",
      hint:
        "url" in backend
          ? "Check that it is running, that the URL is its Streamable HTTP endpoint, and any header that it needs."
          : `Run ${"command" in backend ? backend.command : "it"} by itself with the same arguments, and check that it serves MCP on stdio.`,
    },
  );
}
