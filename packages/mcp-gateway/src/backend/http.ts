import * as http from "node:http";
import * as https from "node:https";
import { finished } from "node:stream/promises";
import { setTimeout as delay } from "node:timers/promises";
import { bodyReader, isEventStream, type Resumption } from "@mnemo/mcp-client/internal/light";
import type { UpstreamBackend } from "../options.js";
import { META } from "../protocol/eras.js";
import { modernHeaders } from "../protocol/headers.js";
import { type GatewayLimits, serverSink } from "../protocol/limits.js";
import {
  type Fields,
  failure,
  fieldsOf,
  messagesIn,
  type RpcAnswer,
  type RpcId,
  type RpcMessage,
  type RpcRequest,
  reasonOf,
  toWire,
} from "../protocol/messages.js";
import type { ServerTransport, ServerTransportEvents } from "./transport.js";

/** Below the five seconds after which many servers close an idle socket, perhaps as we write to it. */
const IDLE_SOCKET_MS = 4000;
const RETRY_MS = 1000;
const TERMINATE_MS = 2000;

type HeaderFields = Record<string, string>;

/** A Streamable HTTP client for either era. It sends nothing of the caller's but the message. */
export class HttpTransport implements ServerTransport {
  /** It decides whether a request uses TLS. */
  readonly #agent: http.Agent;
  readonly #closing = new AbortController();
  readonly #open = new Map<RpcId, AbortController>();
  readonly #inputSchemas = new Map<unknown, unknown>();
  /** What a legacy server's handshake tells us to send from then on. */
  readonly #session: HeaderFields = {};

  constructor(
    private readonly upstream: UpstreamBackend,
    private readonly limits: GatewayLimits,
    private readonly events: ServerTransportEvents,
    /** Hears how each attempt to reach the server went: the reason for a failure, or nothing. */
    private readonly onContact: (problem?: string) => void,
  ) {
    const { Agent } = new URL(upstream.url).protocol === "https:" ? https : http;
    this.#agent = new Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
  }

  async send(message: RpcMessage): Promise<void> {
    if (message.kind === "request") return this.#call(message);
    const method = message.kind === "notification" ? message.method : undefined;
    if (message.kind === "notification" && method === "notifications/cancelled") {
      this.#open.get(message.params.requestId as RpcId)?.abort();
      // To a modern server, closing the stream is the cancellation.
      if (!this.#session["mcp-protocol-version"]) return;
    }
    await this.#sendOneWay("POST", message);
    if (method === "notifications/initialized") void this.#listen();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const request of this.#open.values()) request.abort();
    if (this.#session["mcp-session-id"])
      await this.#sendOneWay("DELETE", undefined, AbortSignal.timeout(TERMINATE_MS));
    this.#agent.destroy();
  }

  async #call(request: RpcRequest): Promise<void> {
    const controller = new AbortController();
    this.#open.set(request.id, controller);
    const unanswered = await this.#exchange(request, controller.signal).catch((error) =>
      failure(unreachable(error)),
    );
    this.#open.delete(request.id);
    if (unanswered?.outcome === "unsent") this.events.expired();
    if (unanswered) this.events.failed(request.id, unanswered);
  }

  /** Returns why the server gave no answer, if it gave none. */
  async #exchange(request: RpcRequest, signal: AbortSignal): Promise<RpcAnswer | undefined> {
    const modern = META.version in fieldsOf(request.params._meta) && !this.#session["mcp-protocol-version"];
    const headers = modern ? modernHeaders(request, this.#inputSchemas.get(request.params.name)) : {};
    let response = await this.#fetch("POST", headers, request, signal);
    if (response.statusCode !== 200) return this.#explain(response);

    const sessionId = response.headers["mcp-session-id"];
    if (request.method === "initialize" && sessionId) this.#session["mcp-session-id"] = String(sessionId);
    let answered = false;
    const resumption: Resumption = {};
    const receive = (message: RpcMessage) => {
      if (message.kind === "response" && message.id === request.id) {
        answered = true;
        this.#remember(request.method, message.answer.result ?? {});
      }
      this.events.message(message, request.id);
    };
    while (response.statusCode === 200) {
      const excess = await this.#read(response, (json) => messagesIn(json).forEach(receive), resumption);
      if (excess && !answered) return failure(`The MCP server ${excess}`);
      if (answered || modern || !resumption.lastId) break;
      await delay(resumption.retryMs ?? RETRY_MS, undefined, { signal });
      response = await this.#fetch("GET", { "last-event-id": resumption.lastId }, undefined, signal);
    }
    response.resume();
    return answered ? undefined : failure("The MCP server ended its reply without an answer.");
  }

  #remember(method: string, result: Fields): void {
    if (method === "initialize" && /^[\d-]+$/.test(String(result.protocolVersion))) {
      this.#session["mcp-protocol-version"] = String(result.protocolVersion);
    }
    if (method !== "tools/list" || !Array.isArray(result.tools)) return;
    for (const tool of result.tools.map(fieldsOf)) this.#inputSchemas.set(tool.name, tool.inputSchema);
  }

  async #explain(response: http.IncomingMessage): Promise<RpcAnswer> {
    const text = await this.#text(response);
    if (this.#lostSession(response.statusCode, text))
      return failure("The MCP server lost its session.", "unsent");
    const [message] = messagesIn(text);
    if (message?.kind === "response" && message.answer.error) return message.answer;
    return failure(`The MCP server answered HTTP ${response.statusCode} ${response.statusMessage}.`);
  }

  /** The protocol says 404, but servers built on the SDK's examples say 400. */
  #lostSession(status: number | undefined, text: string): boolean {
    const lost = status === 404 || (status === 400 && /session|not initialized/i.test(text));
    return lost && "mcp-session-id" in this.#session;
  }

  /** Keeps a legacy server's GET stream open, if it offers one. */
  async #listen(): Promise<void> {
    const { signal } = this.#closing;
    const resumption: Resumption = {};
    const onText = (json: string) => {
      for (const message of messagesIn(json)) this.events.message(message);
    };
    for (let offered = false; !signal.aborted; ) {
      const headers: HeaderFields = resumption.lastId ? { "last-event-id": resumption.lastId } : {};
      const response = await this.#fetch("GET", headers, undefined, signal).catch(() => undefined);
      if (response?.statusCode === 200 && isEventStream(response.headers["content-type"])) {
        offered = true;
        await this.#read(response, onText, resumption);
      } else if (response) {
        const lost = this.#lostSession(response.statusCode, await this.#text(response));
        if (!offered) return;
        if (lost) return this.events.expired();
        resumption.lastId = undefined;
      }
      await delay(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** Reads a response to its end. If a message is past the limits, it stops there and resolves to the reason. */
  async #read(response: http.IncomingMessage, onText: (json: string) => void, resumption: Resumption = {}) {
    let excess: string | undefined;
    const sink = serverSink(this.limits, onText, (reason) => {
      excess = reason;
      resumption.lastId = undefined;
      response.destroy();
    });
    const read = bodyReader(response.headers["content-type"], sink, resumption);
    await finished(response.on("data", read)).then(
      () => read(),
      () => {},
    );
    return excess;
  }

  /** Empty, if the body is past the limits. */
  async #text(response: http.IncomingMessage): Promise<string> {
    const texts: string[] = [];
    await this.#read(response, (text) => texts.push(text));
    return texts.join("");
  }

  /** Sends what needs no answer. A failure is ignored, as the next request will meet and report it. */
  async #sendOneWay(method: string, message?: RpcMessage, signal?: AbortSignal): Promise<void> {
    (await this.#fetch(method, {}, message, signal).catch(() => undefined))?.resume();
  }

  #fetch(method: string, extra: HeaderFields, message?: RpcMessage, signal?: AbortSignal) {
    return new Promise<http.IncomingMessage>((resolve, reject) => {
      const headers = {
        ...this.upstream.headers,
        accept: "application/json, text/event-stream",
        ...(message && { "content-type": "application/json" }),
        ...this.#session,
        ...extra,
      };
      http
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
