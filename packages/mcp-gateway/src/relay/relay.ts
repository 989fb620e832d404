import { createHash } from "node:crypto";
import { isObject } from "@mnemo/home/internal/portable";
import type { GatewayPolicy } from "@mnemo/tools";
import { CallTimer } from "@mnemo/tools/internal/light";
import type { Backend } from "../backend/backend.js";
import type { RelayedCall } from "../backend/call.js";
import type { Subscriber } from "../backend/subscriptions.js";
import type { AuditRecord, GatewayOptions } from "../options.js";
import { needsInput, toModernAnswer } from "../protocol/eras.js";
import { raiseHint } from "../protocol/limits.js";
import {
  CANCELLED,
  CODE,
  type Fields,
  failure,
  fault,
  fieldsOf,
  type RpcAnswer,
  type RpcRequest,
  reasonOf,
  without,
} from "../protocol/messages.js";
import type { GatewayRedactor } from "../protocol/secrets.js";
import { wantsCallers, withCaller } from "./callers.js";
import { exchange } from "./exchange.js";
import { type JudgedOperation, judgedParams, LISTS, operationOf } from "./operations.js";
import { toolFilter } from "./tool-filter.js";

type Authorization = Awaited<ReturnType<GatewayPolicy["authorize"]>>;
/** What judging a call adds to its audit record. `outcome` is how it really ended, if the caller was told otherwise. */
type AuditDetails = Partial<Pick<AuditRecord, "decision" | "rule" | "outcome">>;
type SendToServer = () => Promise<RpcAnswer>;

/** Every request passes through this on its way to a server: limits, policy and audit apply here, whatever the era. */
export class Relay {
  readonly #offers: (name: unknown) => boolean;
  /** Authorized calls that the server sent back for input. Each may return once without being asked about. */
  readonly #continuing = new Map<string, Authorization>();
  #inFlight = 0;

  constructor(
    private readonly policy: GatewayOptions,
    private readonly mostCalls: number,
    private readonly secrets: GatewayRedactor,
    private readonly log: (line: string) => void,
  ) {
    this.#offers = toolFilter(policy.allow, policy.deny);
  }

  /** What a server may know of a client's capabilities. */
  visibleCapabilities(declared: unknown): Fields {
    return this.policy.relayRoots ? fieldsOf(declared) : without(fieldsOf(declared), "roots");
  }

  /** Never rejects. `send` stands in for the server, for a request that the gateway carries out itself. */
  async run(
    backend: Backend,
    { method, params: given }: RpcRequest,
    call: RelayedCall,
    send?: SendToServer,
  ): Promise<RpcAnswer> {
    const params = this.policy.relayRoots ? given : withoutRoots(given);
    const operation = operationOf(method, params);
    const audited: AuditDetails = {};
    const endAudit = operation && this.policy.audit && this.#beginAudit(operation, audited);
    let answer: RpcAnswer;
    try {
      if (++this.#inFlight > this.mostCalls) {
        answer = busy(
          `The gateway has ${this.mostCalls} calls in flight, which is its limit. Try again shortly. ${raiseHint("gateway_calls")}`,
        );
      } else if (operation) {
        const plain = judgedParams(method, params);
        const known =
          method === "tools/call" && wantsCallers(backend.server) ? withCaller(plain, call.callerId) : plain;
        answer = await this.#perform(
          operation,
          known,
          call,
          send ?? (() => exchange(backend, method, known, call)),
          audited,
        );
      } else answer = await this.#passOn(backend, method, params, call);
    } catch (error) {
      answer = failure(`The gateway could not relay ${method}: ${reasonOf(error)}`);
    }
    this.#inFlight--;
    endAudit?.(audited.outcome ?? outcomeOf(answer));
    if (method !== "tools/call" || answer.outcome !== "denied" || answer.error.code !== CODE.refused)
      return answer;
    // A refusal is told as a tool's result, which is the form that reaches the model.
    const result = { content: [{ type: "text", text: answer.error.message }], isError: true };
    return { result: call.client.era === "modern" ? { ...result, resultType: "complete" } : result };
  }

  /** Has `subscriber` told of a resource's changes, if the policy allows. */
  async subscribe(
    backend: Backend,
    subscriber: Subscriber,
    uri: string,
    call: RelayedCall,
  ): Promise<RpcAnswer> {
    const { subscriptions } = backend;
    const request = { kind: "request", id: 0, method: "resources/subscribe", params: { uri } } as const;
    const answer = await this.run(backend, request, call, () => subscriptions.subscribe(subscriber, uri));
    // A hook may object after the server has agreed.
    if (answer.outcome === "denied" && subscriber.uris.has(uri)) subscriptions.unsubscribe(subscriber, uri);
    return answer;
  }

  /** Returns the function that records how the call ended. */
  #beginAudit(operation: JudgedOperation, audited: AuditDetails): (outcome: AuditRecord["outcome"]) => void {
    const record = (outcome: AuditRecord["outcome"]): void => {
      timer.stop();
      try {
        const [tool, values] = this.secrets.redactValue([operation.tool, operation.arguments ?? {}] as const);
        const { ts, durationMs, id } = timer.read();
        this.policy.audit?.({
          ...audited,
          ts,
          tool,
          arguments: values,
          outcome,
          durationMs: Math.round(durationMs),
          id,
        });
      } catch (error) {
        this.log(`A call is missing from the audit log: ${reasonOf(error)}`);
      }
    };
    const timer = new CallTimer(() => record("started"));
    return record;
  }

  #perform(
    operation: JudgedOperation,
    params: Fields,
    call: RelayedCall,
    send: SendToServer,
    audited: AuditDetails,
  ): RpcAnswer | Promise<RpcAnswer> {
    if (!operation.method && !this.#offers(params.name)) {
      const message = `This gateway offers no tool named ${operation.tool}.`;
      return { error: { code: CODE.invalidParams, message }, outcome: "denied" };
    }
    if (operation.method === "resources/read" && typeof params.uri !== "string")
      return fault(CODE.invalidParams, "params.uri must be a string.");
    if (this.policy.authorize && !this.policy.waived?.())
      return this.#sendIfAllowed(operation, params, call, send, audited);
    if (this.policy.authorize) audited.decision = "auto";
    return send();
  }

  /** Lists, and the follow-ups of tasks, need no approval. */
  async #passOn(backend: Backend, method: string, params: Fields, call: RelayedCall): Promise<RpcAnswer> {
    const list = LISTS.get(method);
    if (list && this.policy.hides?.(list.name)) {
      const empty = { result: { [list.field]: [] } };
      return call.client.era === "modern" ? toModernAnswer(method, empty, backend.server) : empty;
    }
    const answer = await exchange(backend, method, params, call);
    if (method !== "tools/list" || !Array.isArray(answer.result?.tools)) return answer;
    const tools = answer.result.tools.filter((tool) => this.#offers(fieldsOf(tool).name));
    return { result: { ...answer.result, tools } };
  }

  async #sendIfAllowed(
    operation: JudgedOperation,
    params: Fields,
    call: RelayedCall,
    send: SendToServer,
    audited: AuditDetails,
  ): Promise<RpcAnswer> {
    const verdict =
      this.#resume(operation, params) ??
      (await call.during(async (signal) => this.policy.authorize?.({ ...operation, signal })));
    if (!verdict) return CANCELLED;
    Object.assign(audited, { decision: verdict.decision, rule: verdict.rule });
    if (!verdict.allowed) return denial(verdict.reason);

    const answer = await send();
    if (needsInput(answer)) {
      if (this.#continuing.size >= this.mostCalls) this.#continuing.clear();
      this.#continuing.set(roundKey(operation, answer.result?.requestState), verdict);
      return answer;
    }
    const withheld = await verdict.review?.({
      text: textOf(operation, answer),
      isError: outcomeOf(answer) !== "ok",
    });
    if (withheld === undefined) return answer;
    Object.assign(audited, { decision: "withheld", outcome: outcomeOf(answer) });
    return denial(withheld);
  }

  #resume(operation: JudgedOperation, params: Fields): Authorization | undefined {
    if (params.inputResponses === undefined && params.requestState === undefined) return undefined;
    const key = roundKey(operation, params.requestState);
    const verdict = this.#continuing.get(key);
    this.#continuing.delete(key);
    return verdict;
  }
}

const denial = (message: string): RpcAnswer => ({
  error: { code: CODE.refused, message },
  outcome: "denied",
});

function textOf({ method }: JudgedOperation, { result, error }: RpcAnswer): string {
  if (!result) return error?.message ?? "";
  if (method) return JSON.stringify(result);
  const blocks = Array.isArray(result.content) ? result.content.map(fieldsOf) : [];
  const texts = blocks.map((block) => block.text ?? fieldsOf(block.resource).text);
  return [...texts, JSON.stringify(result.structuredContent)].filter(Boolean).join("\n");
}

export const busy = (message: string): RpcAnswer => ({
  error: { code: CODE.refused, message },
  outcome: "failed",
});

const roundKey = (operation: JudgedOperation, state: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify([operation, state]))
    .digest("base64");

function outcomeOf(answer: RpcAnswer): AuditRecord["outcome"] {
  if (answer.result) return answer.result.isError ? "error" : "ok";
  return answer.outcome === "unsent" ? "failed" : (answer.outcome ?? "error");
}

/** A caller can offer roots in `inputResponses` without having been asked. */
function withoutRoots(params: Fields): Fields {
  if (!isObject(params.inputResponses)) return params;
  const responses = Object.entries(params.inputResponses).map(([key, response]) => [
    key,
    "roots" in fieldsOf(response) ? { roots: [] } : response,
  ]);
  return { ...params, inputResponses: Object.fromEntries(responses) };
}
