import { createHash } from "node:crypto";
import type { Backend } from "../backend/backend.js";
import type { AuditRecord, Authorization, GatewayOptions } from "../options.js";
import { needsInput } from "../protocol/eras.js";
import { raise } from "../protocol/limits.js";
import {
  type Answer,
  CANCELLED,
  CODE,
  type Fields,
  failure,
  fieldsOf,
  isFields,
  type Request,
  reasonOf,
  without,
} from "../protocol/messages.js";
import { type Audited, Auditor } from "./auditor.js";
import type { Call } from "./call.js";
import { wantsCallers, withCaller } from "./callers.js";
import { exchange } from "./exchange.js";
import type { Secrets } from "./secrets.js";
import { toolFilter } from "./tool-filter.js";

type Policy = Pick<GatewayOptions, "allow" | "deny" | "authorize" | "waived" | "audit" | "relayRoots">;

/** The one way from a caller to a server: limits, policy and audit apply here, whatever the era. */
export class Relay {
  readonly #offers: (name: unknown) => boolean;
  /** Authorized calls that the server sent back for input. Each may return once without being asked about. */
  readonly #continuing = new Map<string, Authorization>();
  readonly #auditor: Auditor | undefined;
  #inFlight = 0;

  constructor(
    private readonly policy: Policy,
    private readonly mostCalls: number,
    secrets: Secrets,
    log: (line: string) => void,
  ) {
    this.#offers = toolFilter(policy.allow, policy.deny);
    this.#auditor = policy.audit && new Auditor(policy.audit, secrets, log);
  }

  /** What a server may know of a client's capabilities. */
  visibleCapabilities(declared: unknown): Fields {
    return this.policy.relayRoots ? fieldsOf(declared) : without(fieldsOf(declared), "roots");
  }

  /** Never rejects. */
  async run(backend: Backend, { method, params }: Request, call: Call): Promise<Answer> {
    const audited =
      method === "tools/call" ? this.#auditor?.begin(nameOf(params), params.arguments ?? {}) : undefined;
    let answer: Answer;
    try {
      answer = await (++this.#inFlight > this.mostCalls
        ? busy(
            `The gateway has ${this.mostCalls} calls in flight, which is its limit. Try again shortly. ${raise("gateway_calls")}`,
          )
        : this.#dispatch(
            backend,
            method,
            this.policy.relayRoots ? params : withoutRoots(params),
            call,
            audited,
          ));
    } catch (error) {
      answer = failure(`The gateway could not relay ${method}: ${reasonOf(error)}`);
    }
    this.#inFlight--;
    if (method !== "tools/call") return answer;
    if (audited) this.#auditor?.end(audited, outcomeOf(answer));
    if (answer.outcome !== "denied" || answer.error.code !== CODE.refused) return answer;
    // A refusal is told as a tool's result, which is the form that reaches the model.
    const result = { content: [{ type: "text", text: answer.error.message }], isError: true };
    return { result: call.client.era === "modern" ? { ...result, resultType: "complete" } : result };
  }

  #dispatch(
    backend: Backend,
    method: string,
    params: Fields,
    call: Call,
    audited?: Audited,
  ): Answer | Promise<Answer> {
    if (method === "tools/list") return this.#listTools(backend, params, call);
    if (method !== "tools/call") return exchange(backend, method, params, call);
    if (!this.#offers(params.name)) {
      const message = `This gateway offers no tool named ${nameOf(params)}.`;
      return { error: { code: CODE.invalidParams, message }, outcome: "denied" };
    }
    // Only known fields go on: a server that ignores letter case would take `Name` for `name`.
    const { name, arguments: values, _meta, task, inputResponses, requestState } = params;
    const plain = { name, arguments: values, _meta, task, inputResponses, requestState };
    const known = wantsCallers(backend.server) ? withCaller(plain, call.callerId) : plain;
    if (this.policy.authorize && !this.policy.waived?.())
      return this.#callIfAllowed(backend, known, call, audited);
    if (audited && this.policy.authorize) audited.decision = "auto";
    return exchange(backend, method, known, call);
  }

  async #listTools(backend: Backend, params: Fields, call: Call): Promise<Answer> {
    const answer = await exchange(backend, "tools/list", params, call);
    if (!Array.isArray(answer.result?.tools)) return answer;
    const tools = answer.result.tools.filter((tool) => this.#offers(fieldsOf(tool).name));
    return { result: { ...answer.result, tools } };
  }

  async #callIfAllowed(backend: Backend, params: Fields, call: Call, audited?: Audited): Promise<Answer> {
    const question = { tool: nameOf(params), arguments: params.arguments };
    const verdict =
      this.#resume(params) ??
      (await call.during(async (signal) => this.policy.authorize?.({ ...question, signal })));
    if (!verdict) return CANCELLED;
    if (audited) Object.assign(audited, { decision: verdict.decision, rule: verdict.rule });
    if (!verdict.allowed) return denial(verdict.reason);

    const answer = await exchange(backend, "tools/call", params, call);
    if (needsInput(answer)) {
      if (this.#continuing.size >= this.mostCalls) this.#continuing.clear();
      this.#continuing.set(roundKey(params, answer.result?.requestState), verdict);
      return answer;
    }
    const withheld = await verdict.review?.({ text: textOf(answer), isError: outcomeOf(answer) !== "ok" });
    if (withheld === undefined) return answer;
    if (audited) Object.assign(audited, { decision: "withheld", outcome: outcomeOf(answer) });
    return denial(withheld);
  }

  #resume(params: Fields): Authorization | undefined {
    if (params.inputResponses === undefined && params.requestState === undefined) return undefined;
    const key = roundKey(params, params.requestState);
    const verdict = this.#continuing.get(key);
    this.#continuing.delete(key);
    return verdict;
  }
}

const denial = (message: string): Answer => ({ error: { code: CODE.refused, message }, outcome: "denied" });

function textOf({ result, error }: Answer): string {
  if (!result) return error?.message ?? "";
  const blocks = Array.isArray(result.content) ? result.content.map(fieldsOf) : [];
  const texts = blocks.map((block) => block.text ?? fieldsOf(block.resource).text);
  return [...texts, JSON.stringify(result.structuredContent)].filter(Boolean).join("\n");
}

export const busy = (message: string): Answer => ({
  error: { code: CODE.refused, message },
  outcome: "failed",
});

const nameOf = ({ name }: Fields): string => (typeof name === "string" ? name : JSON.stringify(name ?? null));

const roundKey = (params: Fields, state: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify([params.name, params.arguments, state]))
    .digest("base64");

function outcomeOf(answer: Answer): AuditRecord["outcome"] {
  if (answer.result) return answer.result.isError ? "error" : "ok";
  return answer.outcome === "unsent" ? "failed" : (answer.outcome ?? "error");
}

/** A caller can offer roots in `inputResponses` without having been asked. */
function withoutRoots(params: Fields): Fields {
  if (!isFields(params.inputResponses)) return params;
  const responses = Object.entries(params.inputResponses).map(([key, response]) => [
    key,
    "roots" in fieldsOf(response) ? { roots: [] } : response,
  ]);
  return { ...params, inputResponses: Object.fromEntries(responses) };
}
