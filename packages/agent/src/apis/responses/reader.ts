import type { GatewayEntry } from "@mnemo/home";
import { classify, Failure } from "../../failure/failure.js";
import { TICKS_PER_DOLLAR } from "../../lenient.js";
import { conceal, soundsUnreachable } from "../../remote/wording.js";
import type { Reader } from "../../request/api.js";
import { gapAfter } from "../../request/history.js";
import type { Answer } from "../../request/plan.js";
import type { AgentEvent, Usage } from "../../types.js";
import { type Annotation, type Item, type ResponseObject, readFrame } from "./frames.js";
import { hostedCall, succeeded } from "./hosted.js";

/** Reads a Responses stream. Items are known by their index: they end out of order, and some share an id. */
export class ResponsesReader implements Reader {
  readonly #model: string;
  readonly #store: boolean;
  readonly #servers: readonly GatewayEntry[];
  readonly #started = new Set<number>();
  readonly #done = new Map<number, Item>();
  readonly #spoken = new Set<number>();
  #text = "";
  #announced = false;
  #last: ResponseObject | undefined;

  constructor(model: string, store: boolean, servers: readonly GatewayEntry[]) {
    this.#model = model;
    this.#store = store;
    this.#servers = servers;
  }

  get finished(): boolean {
    return this.#last !== undefined;
  }

  read(frame: unknown): AgentEvent[] {
    const event = this.finished ? undefined : readFrame(frame);
    if (!event) return [];
    const { output_index: index, item, response } = event;
    switch (event.type) {
      case "response.created":
        return response ? this.#announce(response) : [];
      case "response.output_text.delta":
      case "response.refusal.delta":
        return this.#speak(index, event.delta);
      case "response.output_text.annotation.added":
        return event.annotation ? cite(event.annotation) : [];
      case "response.output_item.added":
        return item ? this.#start(index, item) : [];
      case "response.output_item.done":
        return item ? this.#end(index, item) : [];
      case "response.completed":
      case "response.incomplete":
        return response ? this.#finish(response) : [];
      case "response.failed":
        throw classify(response?.error);
      case "error":
        throw classify(frame);
      default:
        return [];
    }
  }

  close(): ReturnType<Reader["close"]> {
    const last = this.#last;
    if (!last) throw new Failure("connection_lost");
    const items = [...this.#done].sort(([a], [b]) => a - b).map(([, item]) => item);
    // Usage adds up every hosted round, and `context_details` is the last round alone.
    const size = last.usage?.context_details ?? last.usage;
    const contextTokens = size ? size.input_tokens + size.output_tokens : 0;
    const answer: Answer = {
      text: this.#text,
      model: last.model || this.#model,
      calls: items
        .filter(({ type }) => type === "function_call")
        .map((item) => ({ id: item.call_id, name: item.name, arguments: item.arguments || "{}" })),
      providerData: items.flatMap(carry),
      unreachable: items.filter(({ error }) => soundsUnreachable(error)).map((item) => item.server_label),
      stoppedBy: last.status === "incomplete" ? last.incomplete_details?.reason || "incomplete" : undefined,
      // A server that does not say it stores may ignore `previous_response_id`, and so forget everything.
      stored: last.store && last.id ? { responseId: last.id, contextTokens } : undefined,
    };
    return { events: [{ type: "usage", model: answer.model, usage: usageOf(last) }], answer };
  }

  #announce({ id, store = this.#store }: ResponseObject): AgentEvent[] {
    if (this.#announced || !id || !store) return [];
    this.#announced = true;
    return [{ type: "stored", responseId: id }];
  }

  #speak(index: number, delta: string): AgentEvent[] {
    if (!delta) return [];
    const text = this.#spoken.has(index) ? delta : gapAfter(this.#text) + delta;
    this.#spoken.add(index);
    this.#text += text;
    return [{ type: "text", text }];
  }

  #start(index: number, item: Item): AgentEvent[] {
    const call = hostedCall(item);
    if (!call || this.#started.has(index)) return [];
    this.#started.add(index);
    const { result: _, ...asked } = call;
    return [{ type: "tool-start", id: `hosted-${index}`, ...asked, hosted: true }];
  }

  #end(index: number, sent: Item): AgentEvent[] {
    if (this.#done.has(index)) return [];
    const item = sent.error ? { ...sent, error: conceal(sent.error, this.#servers) } : sent;
    this.#done.set(index, item);
    if (item.type === "message") {
      const unsaid = this.#spoken.has(index)
        ? ""
        : item.content.map((part) => part.text || part.refusal).join("");
      return [
        ...this.#speak(index, unsaid),
        ...item.content.flatMap((part) => part.annotations.flatMap(cite)),
      ];
    }
    const call = hostedCall(item);
    if (!call) return [];
    const end: AgentEvent = {
      type: "tool-end",
      id: `hosted-${index}`,
      ...call,
      hosted: true,
      ok: succeeded(item),
    };
    return [...this.#start(index, item), end];
  }

  #finish(response: ResponseObject): AgentEvent[] {
    this.#last = response;
    // The final list need not be numbered as the stream was, so it counts only when nothing was streamed.
    const unseen = this.#done.size + this.#spoken.size === 0 ? response.output : [];
    return [...this.#announce(response), ...unseen.flatMap((item, index) => this.#end(index, item))];
  }
}

/** Without its MCP calls, a model that is sent the history again would make them again. */
function carry(item: Item): Answer["providerData"] {
  const { type, id, summary, encrypted_content, status, name, server_label, output, error } = item;
  if (type === "reasoning" && encrypted_content) return [{ type, id, summary, encrypted_content }];
  return type === "mcp_call"
    ? [{ type, id, status, name, server_label, arguments: item.arguments, output, error }]
    : [];
}

function cite({ url, title }: Annotation): AgentEvent[] {
  return url ? [{ type: "citation", url, ...(title && title !== url && { title }) }] : [];
}

function usageOf({ usage }: ResponseObject): Usage {
  return {
    inputTokens: usage?.input_tokens ?? 0,
    cachedTokens: usage?.input_tokens_details?.cached_tokens ?? 0,
    outputTokens: usage?.output_tokens ?? 0,
    reasoningTokens: usage?.output_tokens_details?.reasoning_tokens ?? 0,
    ...(usage?.cost_in_usd_ticks !== undefined && { costUsd: usage.cost_in_usd_ticks / TICKS_PER_DOLLAR }),
  };
}
