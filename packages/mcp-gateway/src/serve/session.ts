import { randomUUID } from "node:crypto";
import { Backend, type BackendOptions } from "../backend/backend.js";
import { type Recipient, RelayedCall } from "../backend/call.js";
import type { Subscriber } from "../backend/subscriptions.js";
import { type ClientProfile, missingCapability, wantsNotification } from "../protocol/eras.js";
import {
  CANCELLED,
  CODE,
  type Fields,
  fault,
  type RpcAnswer,
  type RpcId,
  type RpcRequest,
} from "../protocol/messages.js";
import { CALLER_LEFT, sessionCaller, wantsCallers } from "../relay/callers.js";
import type { HttpReply } from "./reply.js";

const MOST_QUESTIONS = 64;

export class SessionCall extends RelayedCall {
  readonly client: ClientProfile;
  /** Whether the client itself cancelled it, and so expects no answer. */
  withdrawn = false;

  constructor(
    readonly caller: GatewaySession,
    readonly id: RpcId,
    readonly reply: HttpReply,
  ) {
    super();
    this.client = caller.client;
  }

  withdraw(): void {
    this.withdrawn = true;
    this.cancel();
  }

  notify(method: string, params: Fields): void {
    this.caller.notify(method, params, this.reply);
  }

  ask(method: string, params: Fields, withdrawn: AbortSignal): Promise<RpcAnswer> {
    if (this.caller.openReply(this.reply)) return this.caller.ask(method, params, withdrawn, this.reply);
    return Promise.resolve(
      fault(CODE.refused, `The caller has no open stream on which to receive ${method}.`),
    );
  }
}

/** What the gateway remembers of a legacy client. */
export class GatewaySession implements Recipient, Subscriber {
  readonly id = randomUUID();
  readonly began = performance.now();
  readonly backend: Backend;
  readonly isolated: boolean;
  /** Not a Set, for the reason given at `InFlight`. */
  readonly calls: SessionCall[] = [];
  readonly lists = ["tools", "prompts", "resources"];
  readonly uris = new Set<string>();
  lastUsed = this.began;
  ended = false;
  /** Set if it ends with its stream, and so needs no limit on its age. */
  endsWithStream = false;

  readonly #questions = new Map<RpcId, { unsent: RpcRequest | undefined; settle(answer: RpcAnswer): void }>();
  #stream: HttpReply | undefined;
  #lastId = 0;

  /** Takes the shared server, or what is needed to run one of its own. */
  constructor(
    readonly client: ClientProfile,
    server: Backend | BackendOptions,
  ) {
    this.isolated = !(server instanceof Backend);
    this.backend = server instanceof Backend ? server : new Backend({ ...server, client, owner: this });
  }

  get connected(): boolean {
    return this.#stream?.open || this.calls.some((call) => call.reply.open);
  }

  /** A POST stream comes first, as a quick tunnel holds back what is written to a GET stream. */
  openReply(preferred?: HttpReply): HttpReply | undefined {
    const replies = [preferred, ...this.calls.map((call) => call.reply), this.#stream];
    return replies.find((reply) => reply?.canSend);
  }

  /** Takes a GET stream in place of the last one, which may be dead without our knowing. */
  listen(reply: HttpReply): void {
    this.#stream?.skip();
    this.#stream = reply;
    reply.stream();
    this.sendQuestions(reply);
  }

  notify(method: string, params: Fields, reply = this.#stream): void {
    if (!wantsNotification(this.client, method, params)) return;
    (reply?.canSend ? reply : this.openReply())?.send({ kind: "notification", method, params });
  }

  ask(method: string, params: Fields, withdrawn: AbortSignal, reply?: HttpReply): Promise<RpcAnswer> {
    const missing = missingCapability(this.client, method);
    if (missing) return Promise.resolve(fault(CODE.unknownMethod, `The caller does not offer ${missing}.`));
    if (this.#questions.size >= MOST_QUESTIONS) {
      return Promise.resolve(
        fault(CODE.refused, `The caller has left ${MOST_QUESTIONS} requests unanswered.`),
      );
    }
    const id = ++this.#lastId;
    return new Promise((settle) => {
      this.#questions.set(id, { unsent: { kind: "request", id, method, params }, settle });
      withdrawn.addEventListener("abort", () => {
        if (this.answered(id, CANCELLED)) this.notify("notifications/cancelled", { requestId: id }, reply);
      });
      this.sendQuestions(this.openReply(reply));
    });
  }

  /** Sends the questions that were waiting for a stream. */
  sendQuestions(reply: HttpReply | undefined): void {
    for (const question of this.#questions.values()) {
      if (!question.unsent || !reply?.canSend) continue;
      reply.send(question.unsent);
      question.unsent = undefined;
    }
  }

  answered(id: RpcId, answer: RpcAnswer): boolean {
    this.#questions.get(id)?.settle(answer);
    return this.#questions.delete(id);
  }

  async end(): Promise<void> {
    this.ended = true;
    for (const call of this.calls) call.cancel();
    for (const id of this.#questions.keys()) this.answered(id, CANCELLED);
    this.#stream?.skip();
    this.backend.subscriptions.remove(this);
    if (this.isolated) await this.backend.close();
    else if (wantsCallers(this.backend.server))
      this.backend.notify(CALLER_LEFT, { id: sessionCaller(this.id) });
  }
}
