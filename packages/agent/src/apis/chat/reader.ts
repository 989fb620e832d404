import { randomUUID } from "node:crypto";
import * as z from "zod";
import { classify, Failure } from "../../failure/failure.js";
import { count, list, maybe, TICKS_PER_DOLLAR, text } from "../../lenient.js";
import type { Reader } from "../../request/api.js";
import type { Call } from "../../request/plan.js";
import type { AgentEvent, Usage } from "../../types.js";
import { Reasoning, reasoningFields } from "./reasoning.js";

const fragment = z.object({
  index: maybe(z.number()),
  id: text,
  extra_content: maybe(z.looseObject({})),
  function: maybe(
    z.object({
      name: text,
      arguments: z
        .union([z.string(), z.looseObject({}).transform((value) => JSON.stringify(value))])
        .catch(""),
    }),
  ),
});

const delta = z.object({
  content: text,
  refusal: text,
  ...reasoningFields,
  tool_calls: list(fragment),
  annotations: list(z.object({ url_citation: z.object({ url: z.string(), title: maybe(z.string()) }) })),
});

const usage = z.object({
  prompt_tokens: count,
  completion_tokens: count,
  total_tokens: count,
  prompt_tokens_details: maybe(z.object({ cached_tokens: count })),
  completion_tokens_details: maybe(z.object({ reasoning_tokens: count })),
  cost: maybe(z.number()),
  cost_in_usd_ticks: maybe(z.number()),
});

const chunk = z.object({
  model: text,
  choices: list(z.object({ delta: maybe(delta), message: maybe(delta), finish_reason: text })),
  usage: maybe(usage),
  error: z.unknown().optional(),
});

/** Reads a Chat Completions stream. */
export class ChatReader implements Reader {
  readonly #calls: (Call & { index?: number })[] = [];
  readonly #reasoning = new Reasoning();
  #model: string;
  #text = "";
  #reason = "";
  #usage: z.infer<typeof usage> | undefined;

  constructor(model: string) {
    this.#model = model;
  }

  get finished(): boolean {
    return this.#reason !== "";
  }

  read(frame: unknown): AgentEvent[] {
    const parsed = chunk.safeParse(frame).data;
    if (!parsed) return [];
    const [choice] = parsed.choices;
    if (parsed.error || choice?.finish_reason === "error") throw classify(parsed.error);
    // DeepSeek's way to break an answer off.
    if (choice?.finish_reason === "insufficient_system_resource") throw new Failure("overloaded");
    this.#model = parsed.model || this.#model;
    this.#usage = parsed.usage ?? this.#usage;
    this.#reason ||= choice?.finish_reason ?? "";

    const said = choice?.delta ?? choice?.message;
    if (!said) return [];
    for (const piece of said.tool_calls) this.#gather(piece);
    const text = said.content + said.refusal;
    this.#text += text;
    this.#reasoning.add(said);
    const citations = said.annotations.map(
      ({ url_citation }): AgentEvent => ({ type: "citation", ...url_citation }),
    );
    return text ? [{ type: "text", text }, ...citations] : citations;
  }

  close(): ReturnType<Reader["close"]> {
    if (!this.finished) throw new Failure("connection_lost");
    const calls = this.#calls.map((call) => ({
      id: call.id || `call_${randomUUID()}`,
      name: call.name,
      arguments: call.arguments.trim() || "{}",
      ...(call.extra && { extra: call.extra }),
    }));
    return {
      events: [{ type: "usage", model: this.#model, usage: usageOf(this.#usage) }],
      answer: {
        text: this.#text,
        model: this.#model,
        calls,
        providerData: this.#reasoning.providerData(),
        stoppedBy: ["length", "content_filter"].includes(this.#reason) ? this.#reason : undefined,
      },
    };
  }

  /** Servers differ: some give no index, some give every call index 0, and some repeat the id and name. */
  #gather({ index, id, function: piece, extra_content }: z.infer<typeof fragment>): void {
    const name = piece?.name ?? "";
    let call = this.#calls.findLast((known) => known.index === index);
    const another = id && call?.id ? id !== call.id && name !== "" : index === undefined && name !== "";
    if (!call || another) {
      call = { index, id: "", name: "", arguments: "" };
      this.#calls.push(call);
    }
    call.id ||= id;
    call.extra ??= extra_content;
    if (call.name !== name) call.name += name;
    call.arguments += piece?.arguments ?? "";
  }
}

function usageOf(counted: z.infer<typeof usage> | undefined): Usage {
  const ticks = counted?.cost_in_usd_ticks;
  const costUsd = ticks === undefined ? counted?.cost : ticks / TICKS_PER_DOLLAR;
  const { prompt_tokens = 0, completion_tokens = 0, total_tokens = 0 } = counted ?? {};
  // Gemini and xAI bill reasoning as output, yet count it only in the total.
  const unlisted = Math.max(0, total_tokens - prompt_tokens - completion_tokens);
  return {
    inputTokens: prompt_tokens,
    cachedTokens: counted?.prompt_tokens_details?.cached_tokens ?? 0,
    outputTokens: completion_tokens + unlisted,
    reasoningTokens: counted?.completion_tokens_details?.reasoning_tokens || unlisted,
    ...(costUsd !== undefined && { costUsd }),
  };
}
