import * as z from "zod";
import { maybe } from "../lenient.js";
import type { ModelTarget } from "../types.js";

/** Each is also the code of the error that the user gets. */
export type FailureKind =
  | "bad_key"
  | "no_credits"
  | "rate_limited"
  | "overloaded"
  | "unknown_model"
  | "context_full"
  | "too_many_tools"
  | "not_found"
  | "request_refused"
  | "provider_error"
  | "bad_response"
  | "bad_tool_call"
  | "unreachable"
  | "connection_lost"
  | "empty_stream"
  | "stalled";

/** A request that went wrong. `detail` is outside text and may hold the key, so only `explain` shows it. */
export class Failure extends Error {
  /** The HTTP status, if the server gave one. */
  status?: number;
  /** Part of the answer had been shown. */
  midway = false;
  #target: ModelTarget | undefined;

  constructor(
    readonly kind: FailureKind,
    readonly detail = "",
    readonly retryAfterMs?: number,
  ) {
    super(kind);
  }

  /** Who was asked, with which credential. */
  get target(): ModelTarget | undefined {
    return this.#target;
  }

  at(target: ModelTarget): this {
    this.#target = target;
    return this;
  }
}

const CONTEXT_OVERFLOW =
  /maximum (prompt|context) length|context.(length|window|size)|(prompt|input) is too long|input token count.*exceeds|reduce the length of the messages/i;

/** Whether a server blames the model's context. A request can also be too large for a proxy or for a minute's allowance. */
export const overflowsContext = ({ detail }: Failure): boolean => CONTEXT_OVERFLOW.test(detail);

/** Words come before status: xAI sends a wrong key as 400, and an empty balance as 429 or 403. */
const BY_WORDS: [FailureKind, RegExp][] = [
  // Groq checks the model's calls. Its complaint quotes the tool's schema, so it could hold any of the words below.
  ["bad_tool_call", /failed to call a function|tool call validation failed/i],
  [
    "bad_key",
    /(incorrect|invalid).api.key|api key (is )?(not valid|invalid|disabled|blocked|expired)|pass a valid api key|authentication header/i,
  ],
  // Gemini words a limit for the minute as OpenAI does an empty balance, and adds when to come back.
  ["rate_limited", /exceeded your current quota.*retry in \d/is],
  [
    "no_credits",
    /(available|any|out of) credits|spending limit|API usage limits|credit balance is too low|insufficient.(credits|quota|balance)|exceeded your current quota/i,
  ],
  // More than a whole minute's allowance of tokens, which no wait mends.
  ["context_full", /request too large for/i],
  ["rate_limited", /rate.limit|tokens per min/i],
  ["context_full", CONTEXT_OVERFLOW],
  ["too_many_tools", /maximum tools limit|'tools' ?: (array too long|maximum number)/i],
  [
    "unknown_model",
    /model.not.(found|exist)|\bmodels?[ /]\S+ ((is )?not found|does not exist)|not a valid model|^model: \S+$/i,
  ],
  ["overloaded", /overloaded/i],
];

const BY_STATUS: Record<number, FailureKind> = {
  401: "bad_key",
  402: "no_credits",
  404: "not_found",
  405: "not_found",
  408: "provider_error",
  413: "context_full",
  429: "rate_limited",
  503: "overloaded",
  529: "overloaded",
};

/** Names what a server's error means. One that came inside a stream has no status, unless its body gives one. */
export function classify(body: unknown, status = statusIn(body), retryAfter?: string): Failure {
  const detail = wordsOf(body) || (status ? `HTTP ${status}` : "");
  const kind =
    BY_WORDS.find(([, words]) => words.test(detail))?.[0] ??
    BY_STATUS[status ?? 500] ??
    (status && status < 500 ? "request_refused" : "provider_error");
  const failure = new Failure(kind, detail, retryAfterMs(retryAfter) ?? statedWaitMs(detail));
  failure.status = status;
  return failure;
}

const coded = z.object({ code: z.int().min(400).max(599) });
const statusIn = (body: unknown): number | undefined => coded.safeParse(body).data?.code;

const wrapper = z
  .object({
    error: z.unknown(),
    message: z.unknown(),
    detail: z.unknown(),
    // OpenRouter says only "Provider returned error", and puts that provider's words here.
    metadata: maybe(z.object({ raw: z.unknown() })),
  })
  .partial();

/** The message in a flat, nested or plain error body. */
function wordsOf(body: unknown): string {
  if (typeof body === "string") return body.slice(0, 4000);
  if (!body) return "";
  // Gemini wraps its error in a list.
  if (Array.isArray(body) && body.length === 1) return wordsOf(body[0]);
  const { error, message, detail, metadata } = wrapper.safeParse(body).data ?? {};
  const words = [error, message, detail, metadata?.raw].map(wordsOf).filter(Boolean).join(": ");
  return words || wordsOf(JSON.stringify(body));
}

function retryAfterMs(header: string | undefined): number | undefined {
  if (!header) return undefined;
  const wait = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, Math.round(wait));
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** As in "Please try again in 1m2.5s". */
function statedWaitMs(detail: string): number | undefined {
  const [, span] = /(?:retry|try again) in ((?:\d+(?:\.\d+)?(?:ms|[hms]))+)\b/.exec(detail) ?? [];
  if (!span) return undefined;
  const parts = [...span.matchAll(/([\d.]+)(ms|[hms])/g)];
  return Math.ceil(
    parts.reduce((sum, [, amount, unit = ""]) => sum + Number(amount) * (UNIT_MS[unit] ?? 0), 0),
  );
}
