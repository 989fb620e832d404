import type { IncomingMessage, ServerResponse } from "node:http";
import { parseOrUndefined } from "@mnemo/home/internal/portable";
import { type CommandService, isCommandRoute } from "./commands/service.js";
import { LEGACY_VERSIONS, META, MODERN_VERSION } from "./protocol/eras.js";
import { unsupportedVersion } from "./protocol/headers.js";
import { excessOf, type GatewayLimits, raiseHint } from "./protocol/limits.js";
import { CODE, fieldsOf, type RpcMessage, reasonOf, toMessage } from "./protocol/messages.js";
import type { GatewayRedactor } from "./protocol/secrets.js";
import type { AccessCheck } from "./serve/access.js";
import type { LegacyService } from "./serve/legacy.js";
import type { ModernService } from "./serve/modern.js";
import { HttpReply, refuse } from "./serve/reply.js";
import type { GatewaySession } from "./serve/session.js";
import { handleCors } from "./sse/cors.js";
import { SSE_PATHS, type SseService } from "./sse/service.js";

const LAST_VERSION_WITH_BATCHES = "2025-03-26";
const SESSION_ENDED =
  "That session has ended, perhaps at gateway_session_idle_seconds or gateway_session_life_seconds. Send initialize again.";

/** Thrown to refuse a request with an HTTP status. */
class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly code: number = CODE.invalidRequest,
  ) {
    super(message);
  }
}

interface RouterParts {
  access: AccessCheck;
  commands: CommandService;
  legacy: LegacyService;
  modern: ModernService;
  sse: SseService;
  secrets: GatewayRedactor;
  limits: GatewayLimits;
}

/** Checks each HTTP request, reads its body, and hands it to the service for its path and protocol era. */
export class HttpRouter {
  /** Requests wait for this while the server starts. */
  starting: Promise<unknown> | undefined;

  constructor(private readonly parts: RouterParts) {}

  /** Never rejects. A request without the token is refused before anything is read or stored. */
  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const forSse = SSE_PATHS.test(request.url ?? "");
    if (forSse && handleCors(this.parts.access, request, response)) return;
    if (!this.parts.access.hasToken(request.headers.authorization)) {
      response.setHeader("www-authenticate", "Bearer").setHeader("connection", "close");
      return refuse(response, 401, CODE.refused, "Send the gateway's token as Authorization: Bearer TOKEN.");
    }
    try {
      this.#checkTarget(request);
      if (this.starting) await this.starting;
      const { commands, sse, limits } = this.parts;
      const read = () => this.#read(request, response);
      if (isCommandRoute(request.url)) await commands.handle(request, response, read);
      else if (forSse) await sse.handle(request, response, async () => parse(await read(), limits));
      else if (request.method === "POST") await this.#post(request, response, await read());
      else await this.#manageSession(request, response);
    } catch (error) {
      const { status, code } = error instanceof HttpRefusal ? error : { status: 500, code: CODE.internal };
      if (response.headersSent) response.destroy();
      else
        refuse(
          response,
          status,
          code,
          error instanceof HttpRefusal ? reasonOf(error) : "The gateway failed.",
        );
    }
  }

  #checkTarget({ headers, url = "" }: IncomingMessage): void {
    const { access } = this.parts;
    if (!access.knowsHost(headers.host)) {
      throw new HttpRefusal(
        403,
        "The Host header is not this gateway's. Behind a proxy, give it --public-url.",
      );
    }
    if (!access.knowsOrigin(headers.origin))
      throw new HttpRefusal(403, "Requests from that Origin are refused.");
    if (!/^\/mcp\/?(\?|$)/.test(url) && !SSE_PATHS.test(url) && !isCommandRoute(url))
      throw new HttpRefusal(404, "The gateway serves /mcp, /sse, /cmd and /cmds.json only.");
  }

  #read(request: IncomingMessage, response: ServerResponse): Promise<string> {
    const { bodyBytes } = this.parts.limits;
    const tooLarge = () =>
      new HttpRefusal(
        413,
        `The body is past the limit of ${bodyBytes} bytes. ${raiseHint("gateway_body_bytes")}`,
      );
    if (!/^application\/json\b/i.test(request.headers["content-type"] ?? "")) {
      throw new HttpRefusal(415, "Send the body as Content-Type: application/json.");
    }
    if (Number(request.headers["content-length"]) > bodyBytes) throw tooLarge();
    if (request.headers.expect) response.writeContinue();
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      request.on("data", (chunk: Buffer) => {
        size += chunk.length;
        if (size <= bodyBytes) chunks.push(chunk);
        else if (size - chunk.length <= bodyBytes) reject(tooLarge());
      });
      request
        .on("end", () =>
          resolve(
            Buffer.concat(chunks.splice(0))
              .toString()
              .replace(/^\uFEFF/, ""),
          ),
        )
        .on("error", reject);
    });
  }

  #post(request: IncomingMessage, response: ServerResponse, body: string): Promise<unknown> | undefined {
    const { legacy, modern, limits } = this.parts;
    const parsed = parse(body, limits);
    const version = request.headers["mcp-protocol-version"];
    if (!Array.isArray(parsed) && parsed.kind === "request") {
      if (version === MODERN_VERSION || META.version in fieldsOf(parsed.params._meta)) {
        const handshake = parsed.method === "initialize" && parsed.params.protocolVersion !== undefined;
        if (!handshake) return modern.request(parsed, request.headers, this.#reply(response));
      }
      if (parsed.method === "initialize") return legacy.initialize(parsed, this.#reply(response));
      if (version !== undefined && !LEGACY_VERSIONS.includes(String(version))) {
        return void this.#reply(response).finish(parsed.id, unsupportedVersion(String(version)), 400);
      }
    } else if (version === MODERN_VERSION && !Array.isArray(parsed))
      return void response.writeHead(202).end();

    const session = this.#session(request);
    if (!Array.isArray(parsed) && parsed.kind === "request") {
      return legacy.request(session, parsed, this.#reply(response));
    }
    if (Array.isArray(parsed) && session.client.version > LAST_VERSION_WITH_BATCHES) {
      throw new HttpRefusal(400, "This revision of the protocol has no batches. Send one message at a time.");
    }
    const messages = Array.isArray(parsed) ? parsed : [parsed];
    for (const message of messages) if (message.kind !== "request") legacy.accept(session, message);
    const requests = messages.filter((message) => message.kind === "request");
    if (requests.length === 0) return void response.writeHead(202).end();
    if (requests.length > limits.calls)
      throw new HttpRefusal(
        413,
        `A batch holds at most ${limits.calls} requests. ${raiseHint("gateway_calls")}`,
      );
    const reply = this.#reply(response, requests.length);
    return Promise.all(requests.map((message) => legacy.request(session, message, reply)));
  }

  async #manageSession(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!request.headers["mcp-session-id"] || (request.method !== "GET" && request.method !== "DELETE")) {
      response.setHeader("allow", "POST");
      throw new HttpRefusal(405, "Use POST. GET and DELETE are for a session, and need its Mcp-Session-Id.");
    }
    const session = this.#session(request);
    if (request.method === "GET") return session.listen(this.#reply(response));
    await this.parts.legacy.sessions.end(session);
    response.writeHead(200).end();
  }

  #session({ headers }: IncomingMessage): GatewaySession {
    const id = headers["mcp-session-id"];
    if (!id)
      throw new HttpRefusal(400, "Send initialize first, and then the Mcp-Session-Id that it returns.");
    const session = this.parts.legacy.sessions.use(String(id));
    if (!session) throw new HttpRefusal(404, SESSION_ENDED);
    return session;
  }

  #reply(response: ServerResponse, awaited?: number): HttpReply {
    if (response.destroyed) throw new HttpRefusal(400, "The caller has left.");
    return new HttpReply(response, this.parts.secrets, this.parts.limits, awaited);
  }
}

function parse(json: string, limits: GatewayLimits): RpcMessage | RpcMessage[] {
  const excess = excessOf(json, limits);
  if (excess) throw new HttpRefusal(400, excess);
  const value = parseOrUndefined(json);
  if (value === undefined) throw new HttpRefusal(400, "The body is not valid JSON.", CODE.parse);
  const check = (item: unknown): RpcMessage => {
    const message = toMessage(item);
    if (!message) throw new HttpRefusal(400, "The body is not a JSON-RPC 2.0 message.");
    return message;
  };
  return Array.isArray(value) && value.length > 0 ? value.map(check) : check(value);
}
