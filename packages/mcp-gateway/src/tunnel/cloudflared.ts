import { get } from "node:http";
import { createInterface } from "node:readline";
import { type Environment, errorCode, spawnTethered, writeAtomic } from "@mnemo/home";
import { reachesPort, serviceIn } from "./ingress.js";
import type { TunnelFault, TunnelObservation } from "./machine.js";

/** A tunnel of the user's Cloudflare account: by its token, or by the name it got from `cloudflared tunnel create`. */
export type NamedTunnel = { hostname: string } & (
  | { token: string }
  | { name: string; credentialsFile?: string | undefined }
);

export interface CloudflaredOptions {
  /** The loopback port to forward to. */
  port: number;
  /** Without it, the tunnel is a quick one. */
  named?: NamedTunnel | undefined;
  /** Where to write a configuration file. Without one, the user's own ingress rules would capture our traffic. */
  configPath: string;
  env: Environment;
}

export interface Cloudflared {
  observe(): Promise<TunnelObservation>;
  stop(): Promise<void>;
}

/** No secret is among these, and nothing that redirects the tunnel or makes it log headers. */
const INHERITED =
  /^(PATH|HOME|TMPDIR|SSL_CERT_(FILE|DIR)|(HTTPS?|NO)_PROXY|TUNNEL_(ORIGIN_CERT|REGION|EDGE_IP_VERSION))$/i;

/** cloudflared's own API is under that domain too, and appears in its errors. */
const QUICK_HOSTNAME = /https:\/\/((?!api\.)[a-z0-9-]+\.trycloudflare\.com)(?:\s|$)/;
const METRICS_PORT = /metrics server on 127\.0\.0\.1:(\d+)/;
const CONNECTION_CHANGE =
  /tunnel connection|Retrying connection|Connection terminated|Lost connection|new configuration/;
const PROBE_MS = 5000;

/** Starts cloudflared. `onChange` is called when `observe` may have a new result. */
export function launchCloudflared(options: CloudflaredOptions, onChange: () => void): Cloudflared {
  const { named } = options;
  writeAtomic(options.configPath, "no-autoupdate: true\n");
  const env = Object.fromEntries(Object.entries(options.env).filter(([name]) => INHERITED.test(name)));
  if (named && "token" in named) env.TUNNEL_TOKEN = named.token;
  const { child, stop } = spawnTethered("cloudflared", argumentsFor(options), { env });

  let hostname = named?.hostname;
  /** Known only for a tunnel that is managed in Cloudflare's dashboard. */
  let service: string | undefined;
  let metricsPort: string | undefined;
  let lastError: TunnelFault = { kind: "exited", detail: "" };
  let fault: TunnelFault | undefined;

  child.stdout.resume();
  createInterface(child.stderr).on("line", (line) => {
    hostname ??= QUICK_HOSTNAME.exec(line)?.[1];
    metricsPort ??= METRICS_PORT.exec(line)?.[1];
    if (named) service = serviceIn(line, named.hostname) ?? service;
    // An error that has been recognised says more than the lines that follow it.
    if (line.includes("Registered tunnel connection")) lastError = { kind: "exited", detail: "" };
    else if (lastError.kind === "exited") lastError = errorIn(line) ?? lastError;
    if (CONNECTION_CHANGE.test(line)) onChange();
  });
  child.on("error", (error) => {
    fault ??= { kind: errorCode(error) === "ENOENT" ? "not-installed" : "exited", detail: error.message };
    onChange();
  });
  child.on("close", (code, signal) => {
    fault ??= { ...lastError, detail: lastError.detail || (signal ?? `exit code ${code}`) };
    onChange();
  });

  return {
    async observe() {
      const ready = !fault && metricsPort !== undefined && (await isReady(metricsPort));
      if (fault) return { type: "ended", fault };
      if (ready && service !== undefined && !reachesPort(service, options.port))
        return { type: "misrouted", service };
      return ready && hostname ? { type: "ready", hostname } : { type: "unready", detail: lastError.detail };
    },
    stop() {
      // It takes no notice of its input closing.
      child.kill("SIGTERM");
      return stop();
    },
  };
}

function argumentsFor({ port, named, configPath }: CloudflaredOptions): string[] {
  const own = ["--config", configPath, "--no-autoupdate", "--metrics", "127.0.0.1:0", "--grace-period", "1s"];
  // Where UDP is blocked, a quick tunnel never gives up on QUIC, and a named one only after we have given up on it.
  const route = ["--protocol", "http2", "--url", `http://127.0.0.1:${port}`];
  if (!named) return ["tunnel", ...own, ...route];
  if ("token" in named) return ["tunnel", ...own, "run", ...route];
  const credentials = named.credentialsFile ? ["--credentials-file", named.credentialsFile] : [];
  return ["tunnel", ...own, "run", ...route, ...credentials, "--", named.name];
}

/** Its lines are `TIME LEVEL message`, except for the error that it exits with, which has no prefix. */
function errorIn(line: string): TunnelFault | undefined {
  const [, level = "ERR", message = line] = /^\d\S+ ([A-Z]{3}) (.*)/.exec(line) ?? [];
  if (!["ERR", "FTL"].includes(level) || message.trim() === "") return undefined;
  const detail = message.trim().slice(0, 300);
  if (message.includes("Tunnel token is not valid")) return { kind: "bad-token", detail };
  return { kind: /QuickTunnel.*(1015|429)/.test(message) ? "rate-limited" : "exited", detail };
}

/** Asks cloudflared itself. A lookup of the public name, made too early, could be cached as a failure for long. */
function isReady(port: string): Promise<boolean> {
  return new Promise((resolve) => {
    const request = get({ host: "127.0.0.1", port, path: "/ready", agent: false, timeout: PROBE_MS });
    request.on("response", (response) => resolve(response.resume().statusCode === 200));
    request.on("timeout", () => request.destroy()).on("error", () => resolve(false));
  });
}
