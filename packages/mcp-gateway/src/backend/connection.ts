import { type Era, META } from "../protocol/eras.js";
import {
  CANCELLED,
  CODE,
  type Fields,
  failure,
  fault,
  fieldsOf,
  type RpcAnswer,
  type RpcId,
  type RpcMessage,
  type RpcNotification,
  type RpcRequest,
  without,
} from "../protocol/messages.js";
import { canCauseMessages, MessageAttribution } from "./attribution.js";
import type { Recipient, RelayedCall } from "./call.js";
import { InFlight } from "./in-flight.js";
import type { OpenServerTransport, ServerTransport } from "./transport.js";

const CHANGE = /^notifications\/(\w+\/list_changed|resources\/updated)$/;

interface PendingRequest {
  method: string;
  call: RelayedCall | undefined;
  resolve(answer: RpcAnswer): void;
  acknowledged?(): void;
}

export interface ServerConnectionEvents {
  /** A list or a resource has changed, which concerns whoever subscribed. */
  changed(method: string, params: Fields): void;
  /** Called once, when the connection takes no more requests. */
  lost(reason: string): void;
  log(line: string): void;
  /** Why a message that names no call reached nobody, and what would help. */
  explainUnattributed(message: RpcRequest | RpcNotification): string;
}

/** JSON-RPC with one run of a server. Every id and progress token that the server sees is made here. */
export class ServerConnection {
  /** Set after the handshake. */
  era: Era = "legacy";
  readonly #transport: ServerTransport;
  readonly #pending = new InFlight<unknown, PendingRequest>();
  readonly #questions = new Map<unknown, { recipient: Recipient; withdrawal: AbortController }>();
  readonly #attribution: MessageAttribution;
  readonly #reported = new Set<string>();
  #lastId = 0;
  #lost = false;
  #ending: { answer: RpcAnswer; done: Promise<void> } | undefined;

  constructor(
    open: OpenServerTransport,
    private readonly events: ServerConnectionEvents,
    owner?: Recipient,
  ) {
    this.#attribution = new MessageAttribution(owner);
    this.#transport = open({
      message: (message, during) => this.#receive(message, during),
      failed: (id, answer) => this.#settle(id, answer),
      expired: () => {
        this.#lose("lost its session.");
        this.#closeIfDrained();
      },
      closed: (reason) => void this.close(reason),
    });
  }

  get lost(): boolean {
    return this.#lost;
  }

  request(method: string, params: Fields, call?: RelayedCall): Promise<RpcAnswer> {
    if (call?.cancelled) return Promise.resolve(CANCELLED);
    const id = ++this.#lastId;
    const meta = fieldsOf(params._meta);
    const sent =
      meta.progressToken === undefined ? params : { ...params, _meta: { ...meta, progressToken: id } };
    if (call) {
      call.sent = true;
      call.onCancel = () => this.#cancel(id);
      if (canCauseMessages(method)) this.#attribution.called(call.caller);
    }
    return new Promise((resolve) => this.#start(id, sent, { method, call, resolve }));
  }

  /** Opens a modern server's stream of changes. Returns a function that closes it. */
  listen(params: Fields, acknowledged: () => void, ended: (answer: RpcAnswer) => void): () => void {
    const id = ++this.#lastId;
    this.#start(id, params, {
      method: "subscriptions/listen",
      call: undefined,
      resolve: ended,
      acknowledged,
    });
    return () => this.#cancel(id);
  }

  async notify(method: string, params: Fields = {}): Promise<void> {
    if (!this.#ending) await this.#transport.send({ kind: "notification", method, params });
  }

  /** `reason` completes "The MCP server …", and is told to every open call. */
  close(reason: string): Promise<void> {
    if (this.#ending) return this.#ending.done;
    const answer = failure(`The MCP server ${reason}`);
    this.#ending = { answer, done: this.#transport.close() };
    this.#lose(reason);
    for (const { withdrawal } of this.#questions.values()) withdrawal.abort();
    for (const id of [...this.#pending.keys]) this.#settle(id, answer);
    return this.#ending.done;
  }

  #start(id: RpcId, params: Fields, pending: PendingRequest): void {
    if (this.#ending) pending.resolve(this.#ending.answer);
    else {
      void this.#transport.send({ kind: "request", id, method: pending.method, params });
      this.#pending.add(id, pending);
    }
  }

  #settle(id: unknown, answer: RpcAnswer): void {
    this.#pending.take(id)?.resolve(answer);
    this.#closeIfDrained();
  }

  #cancel(id: RpcId): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    const { call, method } = pending;
    if (call && canCauseMessages(method)) this.#attribution.cancelled(call.caller, performance.now());
    void this.notify("notifications/cancelled", { requestId: id });
    for (const { recipient, withdrawal } of this.#questions.values())
      if (recipient === call) withdrawal.abort();
    this.#settle(id, CANCELLED);
  }

  #lose(reason: string): void {
    if (this.#lost) return;
    this.#lost = true;
    this.events.lost(reason);
  }

  #closeIfDrained(): void {
    if (this.#lost && this.#pending.keys.length === 0) void this.close("lost its session.");
  }

  #receive(message: RpcMessage, during?: RpcId): void {
    if (this.#ending) return;
    if (message.kind === "response") this.#settle(message.id, message.answer);
    else if (message.kind === "request") void this.#answer(message, during);
    else this.#route(message, during);
  }

  #route(message: RpcNotification, during?: RpcId): void {
    const { method, params } = message;
    const meta = fieldsOf(params._meta);
    if (method === "notifications/progress") {
      const call = this.#pending.get(params.progressToken)?.call;
      if (call?.progressToken !== undefined)
        call.notify(method, { ...params, progressToken: call.progressToken });
    } else if (method === "notifications/cancelled") {
      this.#questions.get(params.requestId)?.withdrawal.abort();
      if (this.#pending.get(params.requestId)?.acknowledged) this.#settle(params.requestId, { result: {} });
    } else if (method === "notifications/subscriptions/acknowledged") {
      this.#pending.get(during ?? meta[META.subscription])?.acknowledged?.();
    } else if (CHANGE.test(method)) {
      const rest = without(meta, META.subscription);
      this.events.changed(method, { ...params, _meta: Object.keys(rest).length > 0 ? rest : undefined });
    } else this.#recipient(message, during)?.notify(method, params);
  }

  async #answer(message: RpcRequest, during?: RpcId): Promise<void> {
    const { id, method, params } = message;
    let answer: RpcAnswer = { result: {} };
    if (method !== "ping") {
      const recipient = this.#recipient(message, during);
      const withdrawal = new AbortController();
      if (recipient) this.#questions.set(id, { recipient, withdrawal });
      answer =
        (await recipient?.ask(method, params, withdrawal.signal)) ??
        fault(CODE.refused, this.events.explainUnattributed(message));
      this.#questions.delete(id);
    }
    if (!this.#ending) await this.#transport.send({ kind: "response", id, answer });
  }

  #recipient(message: RpcRequest | RpcNotification, during?: RpcId): Recipient | undefined {
    if (during !== undefined) return this.#pending.get(during)?.call;
    const inFlight = this.#pending.values.flatMap((pending) =>
      pending.call && canCauseMessages(pending.method) ? pending.call : [],
    );
    const { kind, method } = message;
    const recipient =
      kind === "request"
        ? this.#attribution.recipient(inFlight, performance.now())
        : this.#attribution.listener(inFlight, performance.now(), this.era);
    if (!recipient && this.#attribution.used && !this.#reported.has(method)) {
      this.#reported.add(method);
      this.events.log(this.events.explainUnattributed(message));
    }
    return recipient;
  }
}
