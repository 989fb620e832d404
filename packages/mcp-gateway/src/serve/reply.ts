import type { ServerResponse } from "node:http";
import type { GatewayLimits } from "../protocol/limits.js";
import {
  failure,
  type RpcAnswer,
  type RpcId,
  type RpcMessage,
  type RpcNotification,
  type RpcRequest,
  reasonOf,
  toWire,
} from "../protocol/messages.js";
import type { GatewayRedactor } from "../protocol/secrets.js";

const EVENTS = {
  "content-type": "text/event-stream",
  "cache-control": "no-cache",
  "x-accel-buffering": "no",
};

/** Refuses a request before it has a `HttpReply`. */
export function refuse(response: ServerResponse, status: number, code: number, message: string): void {
  writeJson(response, status, JSON.stringify({ jsonrpc: "2.0", id: null, error: { code, message } }));
}

function writeJson(response: ServerResponse, status: number, json: string): void {
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(json),
  });
  response.end(json);
}

/**
 * One HTTP response, through which all of a server's messages lose their secrets. A prompt answer goes as plain JSON; a slow
 * one, or one with messages before it, as a stream of events. Writing after the caller has left does nothing.
 */
export class HttpReply {
  /** Called if the caller leaves before the end. */
  onLeave: (() => void) | undefined;
  open = true;
  readonly #keepAlive: NodeJS.Timeout;
  #streaming = false;

  /** `awaited` is the number of requests that it answers: more than one only for a batch. */
  constructor(
    readonly response: ServerResponse,
    private readonly secrets: GatewayRedactor,
    private readonly limits: GatewayLimits,
    private awaited = 1,
  ) {
    this.#keepAlive = setInterval(() => this.#stayAlive(), limits.keepAliveMs);
    response.on("close", () => {
      if (this.#close()) this.onLeave?.();
    });
    if (awaited > 1) this.stream();
  }

  get canSend(): boolean {
    const accept = this.response.req.headers.accept ?? "*/*";
    return this.open && (this.#streaming || /text\/event-stream|(text|\*)\/\*/i.test(accept));
  }

  stream(): void {
    if (this.#streaming) return;
    this.#streaming = true;
    this.response.writeHead(200, EVENTS).flushHeaders();
  }

  send(message: RpcRequest | RpcNotification): void {
    if (!this.canSend) return;
    if (this.response.writableLength > this.limits.bodyBytes) this.response.destroy();
    else this.#event(message);
  }

  /** `status` applies only if nothing has been sent yet. */
  finish(id: RpcId, answer: RpcAnswer, status = 200): void {
    if (!this.open) return;
    const message: RpcMessage = { kind: "response", id, answer };
    if (this.#streaming) {
      this.#event(message);
      this.skip();
      return;
    }
    this.#close();
    if (this.response.headersSent) this.response.end(this.#serialize(message));
    else writeJson(this.response, status, this.#serialize(message));
  }

  /** Takes on one more request to answer. */
  expect(): void {
    this.awaited++;
  }

  /** Leaves one request unanswered. */
  skip(): void {
    if (--this.awaited > 0 || !this.#close()) return;
    if (!this.response.headersSent) this.stream();
    this.response.end();
  }

  #close(): boolean {
    const wasOpen = this.open;
    this.open = false;
    clearInterval(this.#keepAlive);
    return wasOpen;
  }

  #stayAlive(): void {
    if (this.canSend) this.stream();
    else if (!this.response.headersSent) this.response.writeHead(200, { "content-type": "application/json" });
    // JSON may begin with any amount of white space.
    this.response.write(this.#streaming ? ": keep-alive\n\n" : "\n");
  }

  #event(message: RpcMessage): void {
    const json = this.#serialize(message);
    this.stream();
    if (json) this.response.write(`event: message\ndata: ${json}\n\n`);
  }

  #serialize(message: RpcMessage): string {
    try {
      const wire = toWire(message);
      return this.secrets.stringify(wire, { id: wire.id });
    } catch (error) {
      // A message that cannot be checked for secrets is not sent.
      if (message.kind !== "response") return "";
      const answer = failure(`The gateway could not pass on the answer: ${reasonOf(error)}`);
      return JSON.stringify(toWire({ ...message, answer }));
    }
  }
}
