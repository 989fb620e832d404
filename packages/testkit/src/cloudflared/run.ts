import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { listen } from "../http.js";
import type { Connector, Edge } from "./edge.js";
import type { StubProcess } from "./executable.js";
import { type Invocation, readInvocation, tunnelIdOf } from "./invocation.js";

/** How one start goes. `dnsMs` is the time from the connection to the name's DNS record. */
export type ScriptedStart = "offline" | "rate-limited" | "edge-unreachable" | { dnsMs: number };

export interface NamedTunnel {
  id: string;
  name: string;
  edge: Edge;
  /** As set in Cloudflare's dashboard, where it beats `--url`. */
  origin: string | undefined;
}

/** What a run needs of Cloudflare. */
export interface Cloud {
  udpBlocked: boolean;
  named: NamedTunnel[];
  openQuickEdge(): Promise<Edge>;
}

const BAD_JSON = "invalid character 'e' looking for beginning of value";

/** One start of the executable. */
export class CloudflaredRun {
  readonly pid: number;
  readonly args: string[];
  readonly env: Record<string, string>;
  readonly #stub: StubProcess;
  readonly #id = randomUUID();
  #tunnel: { edge: Edge; connector: Connector } | undefined;
  #connections = 0;
  #configVersion = 0;
  #dnsMs = 0;
  #debug = false;

  constructor(stub: StubProcess, cloud: Cloud, scripted: ScriptedStart | undefined) {
    this.pid = stub.pid;
    this.args = stub.args;
    this.env = stub.env;
    this.#stub = stub;
    this.#start(cloud, scripted).catch((error: Error) => this.#quit(1, error.message));
  }

  get hostname(): string | undefined {
    return this.#tunnel?.edge.hostname;
  }

  get running(): boolean {
    return !this.#stub.ended.aborted;
  }

  /** Lets it reach the edge. */
  connect(): void {
    if (!this.#tunnel || !this.running) throw new Error("This cloudflared has no tunnel to connect.");
    const { edge, connector } = this.#tunnel;
    edge.attach(connector);
    edge.resolvesAt = Math.min(edge.resolvesAt, performance.now() + this.#dnsMs);
    this.#connections = connector.quick ? 1 : 4;
    for (let index = 0; index < this.#connections; index++) {
      const where = `connIndex=${index} connection=${randomUUID()} event=0 ip=192.0.2.1 location=lhr01`;
      this.#log("INF", `Registered tunnel connection ${where} protocol=http2`);
    }
  }

  /** The process lives on with no connection. */
  disconnect(error = 'Unable to establish connection with Cloudflare edge error="i/o timeout"'): void {
    this.#connections = 0;
    this.#tunnel?.edge.detach(this.#tunnel.connector);
    this.#log("ERR", error);
    this.#log("INF", "Retrying connection in up to 2s");
  }

  /** Routes the tunnel's hostname to `origin`, as a change in Cloudflare's dashboard does. */
  route(origin: string): void {
    if (!this.#tunnel) throw new Error("This cloudflared has no tunnel to route.");
    this.#tunnel.connector.origin = origin;
    const ingress = [
      { hostname: this.hostname, originRequest: {}, service: origin },
      { service: "http_status:404" },
    ];
    const config = JSON.stringify({ ingress, "warp-routing": { enabled: false } });
    this.#log(
      "INF",
      `Updated to new configuration config=${JSON.stringify(config)} version=${++this.#configVersion}`,
    );
  }

  crash(): void {
    this.#quit(2, "panic: runtime error");
  }

  async #start(cloud: Cloud, scripted: ScriptedStart | undefined): Promise<void> {
    const invocation = readInvocation(this.args, this.env);
    const { named, config, protocol } = invocation;
    if (invocation.version) {
      this.#stub.write("stdout", "cloudflared version 2026.8.2 (built 2026-08-20-1200 UTC)");
      return this.#stub.exit(0);
    }
    this.#debug = invocation.debug;
    if (typeof scripted === "object") this.#dnsMs = scripted.dnsMs;
    if (config?.text.trim() === "") this.#log("ERR", `Configuration file ${config.path} was empty`);

    const id = named?.token === undefined ? undefined : tunnelIdOf(named.token);
    if (named && !id && (named.token || !named.name)) {
      return this.#quit(255, "Provided Tunnel token is not valid.\nSee 'cloudflared tunnel run --help'.");
    }
    const tunnel = cloud.named.find((known) => (id ? known.id === id : known.name === named?.name));
    if (named) this.#log("INF", `Starting tunnel tunnelID=${id ?? tunnel?.id}`);
    const edge = named ? tunnel?.edge : await this.#requestQuickTunnel(cloud, scripted);
    const origin = tunnel?.origin ?? (/^ingress:/m.test(config?.text ?? "") ? undefined : invocation.origin);
    if (edge) this.#tunnel = { edge, connector: { origin, quick: !named, log: this.#log.bind(this) } };

    this.#log("INF", `Generated Connector ID: ${this.#id}`);
    this.#log("INF", `Initial protocol ${protocol === "http2" ? "http2" : "quic"}`);
    // The real one gets its routes just after it connects. Here they come first, as a test waits for no DNS.
    if (tunnel?.origin) this.route(tunnel.origin);
    await this.#serve(invocation);
    if (!edge)
      this.disconnect('Register tunnel error from server side error="Unauthorized: Tunnel not found"');
    else if (cloud.udpBlocked && protocol !== "http2") {
      // With `auto`, the real one falls back after nine dials of 5 s and the waits between them. This one never does.
      this.disconnect('Failed to dial a quic connection error="timeout: no recent network activity"');
    } else if (typeof scripted === "string") this.disconnect();
    else this.connect();
  }

  async #requestQuickTunnel(cloud: Cloud, scripted: ScriptedStart | undefined): Promise<Edge> {
    const links =
      "https://www.cloudflare.com/website-terms/ https://developers.cloudflare.com/cloudflare-one/";
    this.#log("INF", `Thank you for trying Cloudflare Tunnel. ${links}`);
    this.#log("INF", "Requesting new quick Tunnel on trycloudflare.com...");
    if (scripted === "offline") {
      throw new Error('failed to request quick Tunnel: Post "https://api.trycloudflare.com/tunnel": timeout');
    }
    if (scripted === "rate-limited") {
      const detail = `error code: 1015 error="${BAD_JSON}" status_code="429 Too Many Requests"`;
      this.#log("ERR", `Error unmarshaling QuickTunnel response: ${detail}`);
      throw new Error(`failed to unmarshal quick Tunnel: ${BAD_JSON}`);
    }
    const edge = await cloud.openQuickEdge();
    const title = "Your quick Tunnel has been created! Visit it at (it may take some time to be reachable):";
    const rule = `+${"-".repeat(title.length + 4)}+`;
    const rows = [title, `https://${edge.hostname}`].map((row) => `|  ${row.padEnd(title.length)}  |`);
    for (const line of [rule, ...rows, rule]) this.#log("INF", line);
    return edge;
  }

  /** Serves metrics and heeds signals, until the process ends. */
  async #serve({ metricsPort, graceMs }: Invocation): Promise<void> {
    const server = createServer((request, response) => {
      const [status, body] = this.#metrics(request.url);
      response.writeHead(status).end(body);
    });
    this.#log("INF", `Starting metrics server on 127.0.0.1:${await listen(server, metricsPort)}/metrics`);
    const end = (): void => {
      server.close().closeAllConnections();
      this.#tunnel?.edge.detach(this.#tunnel.connector);
    };
    if (this.running) this.#stub.ended.addEventListener("abort", end);
    else end();

    this.#stub.onSignal = async (signal) => {
      const name = signal === "SIGINT" ? "interrupt" : "terminated";
      this.#log("INF", `Initiating graceful shutdown due to signal ${name} ...`);
      this.#stub.onSignal = () => this.#stub.exit(0);
      await Promise.race([this.#tunnel?.edge.drained(), sleep(graceMs, undefined, { ref: false })]);
      this.#stub.exit(0);
    };
  }

  #metrics(path: string | undefined): [status: number, body: string] {
    const status = this.#connections > 0 ? 200 : 503;
    switch (path) {
      case "/ready":
        return [
          status,
          JSON.stringify({ status, readyConnections: this.#connections, connectorId: this.#id }),
        ];
      case "/quicktunnel":
        return [200, JSON.stringify({ hostname: this.#tunnel?.connector.quick ? this.hostname : "" })];
      case "/healthcheck":
        return [200, "OK\n"];
      case "/metrics":
        return [200, `cloudflared_tunnel_ha_connections ${this.#connections}\n`];
      default:
        return [404, "404 page not found\n"];
    }
  }

  #log(level: "DBG" | "INF" | "ERR", message: string): void {
    if (level === "DBG" && !this.#debug) return;
    this.#stub.write("stderr", `${new Date().toISOString().slice(0, 19)}Z ${level} ${message}`);
  }

  #quit(code: number, message: string): void {
    this.#stub.write("stderr", message);
    this.#stub.exit(code);
  }
}
