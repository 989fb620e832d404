import { Refusal } from "../http.js";

/** xAI's flat error body. */
export const refusal = (status: number, error: string, code = "invalid-argument"): Refusal =>
  new Refusal(status, { code, error });

const NOT_FOUND = "Some requested entity was not found";
const TEAM = "5f0c2a9e-7d41-4b6a-9c33-0e8d1b2f4a67";
const SPENT = `Your team ${TEAM} has either used all available credits or reached its monthly spending limit. To continue making API requests, please purchase more credits or raise your spending limit.`;

/** The service's known errors, in its own words. The arguments' defaults serve when one is scripted by name. */
export const faults = {
  "bad-key": () =>
    refusal(400, "Incorrect API key provided. You can obtain an API key from https://console.x.ai."),
  "no-auth": () =>
    refusal(401, "No or an invalid authentication header was provided on the request.", "unauthenticated"),
  "no-credits": () => refusal(429, SPENT, "resource-exhausted"),
  "no-credits-403": () => refusal(403, SPENT, "permission-denied"),
  "no-subscription": () =>
    refusal(403, "You have run out of credits or need a Grok subscription.", "permission-denied"),
  "new-team": () =>
    refusal(403, "Your newly created team doesn't have any credits or licenses yet.", "permission-denied"),
  "retry-after": () =>
    new Refusal(429, { code: "resource-exhausted", error: "Too many requests." }, { "retry-after": "3600" }),
  "rate-limit": () =>
    refusal(
      429,
      `Too many tokens for team ${TEAM} and model grok-4.7. Your team's rate limit is — Tokens per Minute (actual/limit): 65605/16000.`,
      "resource-exhausted",
    ),
  overloaded: () => refusal(529, "The model is overloaded. Please try again later.", "unavailable"),
  "lost-chain": (id = "unknown") => refusal(404, `Response with id=${id} not found`, NOT_FOUND),
  "instructions-with-chain": () =>
    refusal(400, "Argument not supported: instructions and previous_response_id together", "400"),
  "unknown-model": (model = "unknown") => refusal(400, `Model not found: ${model}`),
  "effort-unsupported": (model = "grok-4.7") =>
    refusal(400, `Model ${model} does not support parameter reasoningEffort.`),
  "context-full": (limit = 131072, tokens = 136973) =>
    refusal(400, `This model's maximum prompt length is ${limit} but the request contains ${tokens} tokens.`),
  "too-many-tools": (count = 219) =>
    refusal(400, `Maximum tools limit reached. ${count} tools have been provided but the maximum is 200.`),
  "local-mcp": (url = "http://127.0.0.1/mcp") => refusal(400, `Server URL resolves to internal IP: ${url}`),
  "unknown-route": () => refusal(404, "No handler found on route.", NOT_FOUND),
  // The wording of these three has not been seen from the service.
  "not-found": (what = "That") => refusal(404, `${what} not found`, NOT_FOUND),
  "zero-retention": () =>
    refusal(400, "Stored responses are not available to teams with Zero Data Retention (ZDR) enabled."),
  "bad-reasoning": () => refusal(400, "Could not decrypt the provided encrypted_content."),
};

export type FaultName = keyof typeof faults;
