import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { RegisterTools } from "../client-tools.js";
import { type GatewayLimits, raiseHint } from "../protocol/limits.js";
import { CODE, type RpcMessage } from "../protocol/messages.js";
import type { GatewayRedactor } from "../protocol/secrets.js";
import type { LegacyService } from "../serve/legacy.js";
import { HttpReply, refuse } from "../serve/reply.js";
import { ONLY_THE_HUB, SseClient } from "./stream.js";
import { type RegisteredTools, ToolProvider } from "./tool-provider.js";

export const SSE_PATHS = /^\/(sse|messages)\/?(\?|$)/;

/** The HTTP+SSE transport of 2024-11-05: `GET /sse` opens a stream, whose first event says where to POST. */
export class SseService {
  readonly #streams = new Map<string, SseClient>();

  constructor(
    private readonly legacy: LegacyService,
    private readonly secrets: GatewayRedactor,
    private readonly limits: GatewayLimits,
    private readonly registerTools: RegisterTools | undefined,
  ) {}

  /** Takes a request for one of `SSE_PATHS` that has shown the token. */
  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    read: () => Promise<RpcMessage | RpcMessage[]>,
  ): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://gateway");
    const method = pathname.startsWith("/sse") ? "GET" : "POST";
    if (request.method !== method) {
      response.setHeader("allow", method);
      return refuseInvalid(
        response,
        405,
        "Open a stream with GET /sse, and POST to the address in its first event. Streamable HTTP is at /mcp.",
      );
    }
    if (method === "GET") return this.#connect(searchParams, response);
    const message = await read();
    const stream = this.#streams.get(searchParams.get("sessionId") ?? "");
    if (!stream) return refuseInvalid(response, 404, "That session has ended. Open another with GET /sse.");
    if (Array.isArray(message))
      return refuseInvalid(response, 400, "This transport has no batches. Send one message at a time.");
    if (stream.reply.response.writableLength > this.limits.bodyBytes) {
      return refuseInvalid(
        response,
        429,
        `More than ${this.limits.bodyBytes} bytes of the stream are unread.`,
      );
    }
    response.writeHead(202).end();
    await stream.take(message);
  }

  async #connect(query: URLSearchParams, response: ServerResponse): Promise<void> {
    const { registerTools, limits } = this;
    const puppetId = query.get("puppetId");
    if (response.destroyed) return;
    if (puppetId && !registerTools) return refuseInvalid(response, 400, ONLY_THE_HUB);
    if (this.#streams.size >= limits.sessions) {
      return refuseInvalid(
        response,
        429,
        `The gateway has ${limits.sessions} streams, which is its limit. Close one first. ${raiseHint("gateway_sessions")}`,
      );
    }
    const id = randomUUID();
    const reply = new HttpReply(response, this.secrets, limits);
    const puppet = puppetId ? { id: puppetId, find: () => this.#offerOf(puppetId) } : undefined;
    const stream = new SseClient(this.legacy, reply, query.get("sessionId") ?? undefined, puppet);
    stream.provider =
      registerTools &&
      new ToolProvider(
        registerTools,
        (method, params) => stream.notify(method, params),
        (clientId) => this.#changed(stream, clientId),
      );
    this.#streams.set(id, stream);
    response.on("close", () => {
      this.#streams.delete(id);
      stream.close();
    });
    reply.stream();
    response.write(`event: endpoint\ndata: /messages?sessionId=${id}\n\n`);
  }

  #offerOf(id: string): RegisteredTools | undefined {
    const matches = ({ name, provider }: SseClient) =>
      provider?.offer && [name, provider.offer.clientId].includes(id);
    return [...this.#streams.values()].reverse().find(matches)?.provider?.offer;
  }

  /** The newest holder of an id wins: a page that was reloaded may be back before its last stream is seen to close. */
  #changed({ name, provider }: SseClient, clientId: string): void {
    for (const other of this.#streams.values()) {
      const sameId = other.provider?.offer?.clientId.toLowerCase() === clientId.toLowerCase();
      if (provider?.offer && other.provider !== provider && sameId) other.provider?.withdraw();
      if (other.puppet && [name, clientId].includes(other.puppet.id))
        other.notify("notifications/tools/list_changed", {});
    }
  }
}

const refuseInvalid = (response: ServerResponse, status: number, message: string): void =>
  refuse(response, status, CODE.invalidRequest, message);
