import { randomUUID } from "node:crypto";
import { isObject } from "@mnemo/home/internal/portable";
import { RelayedCall } from "../backend/call.js";
import { type ClientProfile, isInputMethod, missingCapability, wantsNotification } from "../protocol/eras.js";
import { subjectOf } from "../protocol/headers.js";
import {
  CANCELLED,
  CODE,
  type Fields,
  fault,
  fieldsOf,
  type RpcAnswer,
  type RpcRequest,
} from "../protocol/messages.js";
import type { HttpReply } from "./reply.js";

const STATUS = new Map<number | undefined, number>([
  [CODE.unknownMethod, 404],
  [CODE.headerMismatch, 400],
  [CODE.missingCapability, 400],
  [CODE.unsupportedVersion, 400],
]);

/** Calls that wait for their client to come back, by the `requestState` that it was given. */
export type SuspendedCalls = Map<unknown, ModernCall>;

/**
 * A modern client's call. A legacy server that asks a question holds the call open meanwhile, whereas the
 * client must be sent `input_required` and come back. So one call can span several requests.
 */
export class ModernCall extends RelayedCall {
  readonly caller = this;
  readonly #questions = new Map<
    string,
    { method: string; params: Fields; settle(answer: RpcAnswer): void }
  >();
  #reply: HttpReply | undefined;
  #answer: RpcAnswer | undefined;
  #expiry: NodeJS.Timeout | undefined;
  #lacked: string | undefined;
  #lastKey = 0;

  constructor(
    readonly client: ClientProfile,
    private request: RpcRequest,
    reply: HttpReply,
    private readonly waiting: SuspendedCalls,
    private readonly inputMs: number,
  ) {
    super();
    this.#attach(request, reply);
  }

  continues(request: RpcRequest): boolean {
    return request.method === this.request.method && subjectOf(request) === subjectOf(this.request);
  }

  resume(request: RpcRequest, reply: HttpReply): void {
    this.waiting.delete(request.params.requestState);
    clearTimeout(this.#expiry);
    this.#attach(request, reply);
    for (const [key, result] of Object.entries(fieldsOf(request.params.inputResponses))) {
      if (isObject(result)) this.#settle(key, { result });
    }
    this.#advance();
  }

  finish(answer: RpcAnswer): void {
    this.#answer ??= answer;
    for (const key of this.#questions.keys()) this.#settle(key, CANCELLED);
    this.#advance();
  }

  notify(method: string, params: Fields): void {
    if (wantsNotification(this.client, method, params))
      this.#reply?.send({ kind: "notification", method, params });
  }

  async ask(method: string, params: Fields, withdrawn: AbortSignal): Promise<RpcAnswer> {
    if (this.#answer || !isInputMethod(method) || subjectOf(this.request) === undefined) {
      return fault(CODE.unknownMethod, `The caller cannot be sent ${method} now.`);
    }
    const missing = missingCapability(this.client, method);
    if (missing) {
      this.#lacked = missing;
      return fault(CODE.unknownMethod, `The caller does not offer ${missing}.`);
    }
    const key = `input-${++this.#lastKey}`;
    return new Promise((settle) => {
      this.#questions.set(key, { method, params, settle });
      withdrawn.addEventListener("abort", () => this.#settle(key, CANCELLED));
      // Questions that were asked together go in one round.
      setImmediate(() => this.#advance());
    });
  }

  #attach(request: RpcRequest, reply: HttpReply): void {
    this.request = request;
    this.progressToken = fieldsOf(request.params._meta).progressToken;
    this.#reply = reply;
    reply.onLeave = () => this.cancel();
  }

  #settle(key: string, answer: RpcAnswer): void {
    this.#questions.get(key)?.settle(answer);
    this.#questions.delete(key);
  }

  /** Ends the client's present request, if there is an answer or a question for it. */
  #advance(): void {
    const reply = this.#reply;
    if (!reply || (!this.#answer && this.#questions.size === 0)) return;
    this.#reply = undefined;
    const answer = this.#answer ? this.#explained(this.#answer) : this.#wait();
    reply.finish(this.request.id, answer, STATUS.get(answer.error?.code));
  }

  /** A server may get by without a capability. If it fails, the client is told which one to declare. */
  #explained(answer: RpcAnswer): RpcAnswer {
    if (!this.#lacked || answer.outcome || (answer.result && !answer.result.isError)) return answer;
    return fault(CODE.missingCapability, `This call needs the client capability ${this.#lacked}.`, {
      requiredCapabilities: { [this.#lacked]: {} },
    });
  }

  #wait(): RpcAnswer {
    const requestState = randomUUID();
    this.waiting.set(requestState, this);
    this.#expiry = setTimeout(() => {
      this.waiting.delete(requestState);
      this.cancel();
    }, this.inputMs).unref();
    const questions = [...this.#questions].map(([key, { method, params }]) => [key, { method, params }]);
    return {
      result: { resultType: "input_required", inputRequests: Object.fromEntries(questions), requestState },
    };
  }
}
