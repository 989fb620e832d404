import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { listen } from "../http.js";

export interface EdgeLimits {
  /** How long the origin may send nothing. Default: 100 s. */
  silenceMs?: number;
  /** For a quick tunnel. Default: 200. */
  maxInFlight?: number;
}

/** The cloudflared that is connected to an edge. */
export interface Connector {
  /** Without one, the ingress rules match nothing. */
  origin: string | undefined;
  quick: boolean;
  log(level: "DBG" | "ERR", message: string): void;
}

const ORIGIN_DOWN =
  "Unable to reach the origin service. The service may be down or it may not be responding to traffic from cloudflared";

/** Cloudflare's side of one public hostname, on a loopback port. */
export class Edge {
  readonly hostname: string;
  /** When the name's DNS record appears. A lookup before then fails, and is remembered. */
  resolvesAt = Number.POSITIVE_INFINITY;
  #lookupFailed = false;
  #connector: Connector | undefined;
  readonly #limits: EdgeLimits;
  readonly #open = new Set<ServerResponse>();
  readonly #server = createServer((incoming, outgoing) => this.#admit(incoming, outgoing));

  constructor(hostname: string, limits: EdgeLimits) {
    this.hostname = hostname;
    this.#limits = limits;
  }

  async listen(): Promise<this> {
    await listen(this.#server);
    return this;
  }

  lookUp(): string | undefined {
    this.#lookupFailed ||= performance.now() < this.resolvesAt;
    const address = this.#server.address() as AddressInfo | null;
    return this.#lookupFailed || !address ? undefined : `http://127.0.0.1:${address.port}`;
  }

  attach(connector: Connector): void {
    this.#connector = connector;
  }

  detach(connector: Connector): void {
    if (this.#connector !== connector) return;
    this.#connector = undefined;
    for (const outgoing of this.#open) outgoing.destroy();
  }

  /** Resolves when the requests now open have ended. */
  async drained(): Promise<void> {
    await Promise.allSettled([...this.#open].map((outgoing) => once(outgoing, "close")));
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  #admit(incoming: IncomingMessage, outgoing: ServerResponse): void {
    const connector = this.#connector;
    if (!connector) refuse(outgoing, 530, "error code: 1033");
    else if (connector.quick && this.#open.size >= (this.#limits.maxInFlight ?? 200)) refuse(outgoing, 429);
    else if (!connector.origin) refuse(outgoing, 404);
    else this.#forward(incoming, outgoing, connector, connector.origin);
  }

  #forward(incoming: IncomingMessage, outgoing: ServerResponse, connector: Connector, origin: string): void {
    const headers = {
      ...incoming.headers,
      host: this.hostname,
      "cf-ray": `${randomBytes(8).toString("hex")}-LHR`,
      "cf-connecting-ip": "203.0.113.7",
      "x-forwarded-for": "203.0.113.7",
      "x-forwarded-proto": "https",
    };
    connector.log("DBG", `${incoming.method} ${incoming.url} headers=${JSON.stringify(headers)}`);
    const onward = request(origin, { method: incoming.method, path: incoming.url, headers });
    this.#open.add(outgoing);
    outgoing.on("close", () => {
      this.#open.delete(outgoing);
      onward.destroy();
    });
    onward.setTimeout(this.#limits.silenceMs ?? 100_000, () => refuse(outgoing, 524, "error code: 524"));
    onward.on("error", (error) => {
      if (outgoing.destroyed || outgoing.writableEnded) return;
      connector.log("ERR", `Request failed error="${ORIGIN_DOWN}: ${error.message}"`);
      refuse(outgoing, 502);
    });
    onward.on("response", (reply) => {
      reply.on("error", () => refuse(outgoing, 502));
      outgoing.writeHead(reply.statusCode ?? 502, reply.headers).flushHeaders();
      if (!connector.quick || incoming.method !== "GET") reply.pipe(outgoing);
      else buffer(reply).then(outgoing.end.bind(outgoing), () => refuse(outgoing, 502));
    });
    incoming.pipe(onward);
  }
}

function refuse(outgoing: ServerResponse, status: number, text = ""): void {
  if (outgoing.writableEnded) return;
  if (outgoing.headersSent) outgoing.destroy();
  else outgoing.writeHead(status, { server: "cloudflare" }).end(text);
}
