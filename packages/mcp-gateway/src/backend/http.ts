import type * as http from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import type { GatewayLimits, Upstream } from "../options.js";
import { META } from "../protocol/eras.js";
import { modernHeaders } from "../protocol/headers.js";
import { sentTooLong, sentTooMany } from "../protocol/limits.js";
import {
  type Answer,
  type Fields,
  failure,
  fieldsOf,
  type Id,
  type Message,
  messagesIn,
  type Request,
  reasonOf,
  toWire,
} from "../protocol/messages.js";
import { type Resumption, readEvents } from "./events.js";
import type { Link, LinkEvents } from "./transport.js";

/** Below the five seconds after which many servers close an idle socket, perhaps as we write to it. */
const IDLE_SOCKET_MS = 4000;
const RETRY_MS = 1000;
const COURTESY_MS = 2000;

type Transport = Pick<typeof http, "request" | "Agent">;
type Headers = Record<string, string>;

/** A Streamable HTTP client for either era. It sends nothing of the caller's but the message. */
export class HttpLink implements Link {
  readonly #agent: http.Agent;
  readonly #closing = new AbortController();
  readonly #open = new Map<Id, AbortController>();
  readonly #inputSchemas = new Map<unknown, unknown>();
  /** What a legacy server's handshake tells us to send from then on. */
  readonly #session: Headers = {};

  constructor(
    private readonly upstream: Upstream,
    private readonly transport: Transport,
    private readonly limits: GatewayLimits,
    private readonly events: LinkEvents,
    /** Hears how each attempt to reach the server went: the reason for a failure, or nothing. */
    private readonly onContact: (problem?: string) => void,
  ) {
    this.#agent = new transport.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
  }

  async send(message: Message): Promise<void> {
    if (message.kind === "request") return this.#call(message);
    const method = message.kind === "notification" ? message.method : undefined;
    if (message.kind === "notification" && method === "notifications/cancelled") {
      this.#open.get(message.params.requestId as Id)?.abort();
      // To a modern server, closing the stream is the cancellation.
      if (!this.#session["mcp-protocol-version"]) return;
    }
    await this.#tell("POST", message);
    if (method === "notifications/initialized") void this.#listen();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const request of this.#open.values()) request.abort();
    if (this.#session["mcp-session-id"])
      await this.#tell("DELETE", undefined, AbortSignal.timeout(COURTESY_MS));
    this.#agent.destroy();
  }

  async #call(request: Request): Promise<void> {
    const controller = new AbortController();
    this.#open.set(request.id, controller);
    const unanswered = await this.#converse(request, controller.signal).catch((error) =>
      failure(unreachable(error)),
    );
    this.#open.delete(request.id);
    if (unanswered?.outcome === "unsent") this.events.expired();
    if (unanswered) this.events.failed(request.id, unanswered);
  }

  /** Returns why the server gave no answer, if it gave none. */
  async #converse(request: Request, signal: AbortSignal): Promise<Answer | undefined> {
    const modern = META.version in fieldsOf(request.params._meta) && !this.#session["mcp-protocol-version"];
    const headers = modern ? modernHeaders(request, this.#inputSchemas.get(request.params.name)) : {};
    let response = await this.#fetch("POST", headers, request, signal);
    if (response.statusCode !== 200) return this.#explain(response);

    const sessionId = response.headers["mcp-session-id"];
    if (request.method === "initialize" && sessionId) this.#session["mcp-session-id"] = String(sessionId);
    let answered = false;
    const resumption: Resumption = {};
    const receive = (message: Message) => {
      if (message.kind === "response" && message.id === request.id) {
        answered = true;
        this.#learn(request.method, message.answer.result ?? {});
      }
      this.events.message(message, request.id);
    };
    while (response.statusCode === 200) {
      const excess = await this.#read(response, resumption, receive);
      if (excess && !answered) return failure(`The MCP server ${excess}`);
      if (answered || modern || !resumption.lastId) break;
      await delay(resumption.retryMs ?? RETRY_MS, undefined, { signal });
      response = await this.#fetch("GET", { "last-event-id": resumption.lastId }, undefined, signal);
    }
    response.resume();
    return answered ? undefined : failure("The MCP server ended its reply without an answer.");
  }

  #learn(method: string, result: Fields): void {
    if (method === "initialize" && /^[\d-]+$/.test(String(result.protocolVersion))) {
      this.#session["mcp-protocol-version"] = String(result.protocolVersion);
    }
    if (method !== "tools/list" || !Array.isArray(result.tools)) return;
    for (const tool of result.tools.map(fieldsOf)) this.#inputSchemas.set(tool.name, tool.inputSchema);
  }

  async #explain(response: http.IncomingMessage): Promise<Answer> {
    const text = (await this.#text(response)) ?? "";
    if (this.#lostSession(response.statusCode, text))
      return failure("The MCP server lost its session.", "unsent");
    const [message] = sentTooMany(text, this.limits) ? [] : messagesIn(text);
    if (message?.kind === "response" && message.answer.error) return message.answer;
    return failure(`The MCP server answered HTTP ${response.statusCode} ${response.statusMessage}.`);
  }

  /** The protocol says 404, but servers built on the SDK's examples say 400. */
  #lostSession(status: number | undefined, text = ""): boolean {
    const lost = status === 404 || (status === 400 && /session|not initialized/i.test(text));
    return lost && "mcp-session-id" in this.#session;
  }

  /** Keeps a legacy server's GET stream open, if it offers one. */
  async #listen(): Promise<void> {
    const { signal } = this.#closing;
    const resumption: Resumption = {};
    for (let offered = false; !signal.aborted; ) {
      const headers: Headers = resumption.lastId ? { "last-event-id": resumption.lastId } : {};
      const response = await this.#fetch("GET", headers, undefined, signal).catch(() => undefined);
      if (response?.statusCode === 200 && isEventStream(response)) {
        offered = true;
        await this.#read(response, resumption, (message) => this.events.message(message));
      } else if (response) {
        const lost = this.#lostSession(response.statusCode, await this.#text(response));
        if (!offered) return;
        if (lost) return this.events.expired();
        resumption.lastId = undefined;
      }
      await delay(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** Resolves to what the server did, if it passed a limit. */
  async #read(response: http.IncomingMessage, resumption: Resumption, receive: (message: Message) => void) {
    let excess: string | undefined;
    const stop = (deed: string) => {
      excess = deed;
      resumption.lastId = undefined;
      response.destroy();
    };
    const tooLong = () => stop(sentTooLong(this.limits));
    const onData = (text: string) => {
      const tooMany = sentTooMany(text, this.limits);
      if (tooMany) stop(tooMany);
      else messagesIn(text).forEach(receive);
    };
    if (isEventStream(response)) {
      readEvents(response, this.limits.replyBytes, resumption, onData, tooLong);
      await ended(response);
    } else {
      const text = await this.#text(response);
      if (text === undefined) tooLong();
      else onData(text);
    }
    return excess;
  }

  /** Nothing, if the body is past the limit. */
  async #text(response: http.IncomingMessage): Promise<string | undefined> {
    const chunks: Buffer[] = [];
    let bytes = 0;
    response.on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes > this.limits.replyBytes) response.destroy();
      else chunks.push(chunk);
    });
    await ended(response);
    return bytes > this.limits.replyBytes ? undefined : Buffer.concat(chunks.splice(0)).toString();
  }

  /** Sends what needs no answer. If it is lost, the next request finds out why. */
  async #tell(method: string, message?: Message, signal?: AbortSignal): Promise<void> {
    (await this.#fetch(method, {}, message, signal).catch(() => undefined))?.resume();
  }

  #fetch(method: string, extra: Headers, message?: Message, signal?: AbortSignal) {
    return new Promise<http.IncomingMessage>((resolve, reject) => {
      const headers = {
        ...this.upstream.headers,
        accept: "application/json, text/event-stream",
        ...(message && { "content-type": "application/json" }),
        ...this.#session,
        ...extra,
      };
      this.transport
        .request(this.upstream.url, { method, headers, signal, agent: this.#agent }, resolve)
        .on("response", () => this.onContact())
        .on("error", (error) => {
          if (!signal?.aborted && !this.#closing.signal.aborted) this.onContact(unreachable(error));
          reject(error);
        })
        .end(message && JSON.stringify(toWire(message)));
    });
  }
}

const unreachable = (error: unknown): string => `The MCP server could not be reached: ${reasonOf(error)}.`;

const isEventStream = (response: http.IncomingMessage): boolean =>
  /^text\/event-stream/i.test(response.headers["content-type"] ?? "");

const ended = (response: http.IncomingMessage): Promise<unknown> =>
  new Promise((resolve) => (response.closed ? resolve(undefined) : response.on("close", resolve)));
