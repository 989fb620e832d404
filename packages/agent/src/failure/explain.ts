import { MnemoError } from "@mnemo/home";
import type { ModelTarget } from "../types.js";
import { isXai } from "../xai.js";
import { Failure, type FailureKind } from "./failure.js";

const LONGEST_DETAIL = 300;

/** Whatever a request threw, as an error that is safe to show. It has no `cause`, which could hold the key. */
export function explain(error: unknown, asked: ModelTarget): MnemoError {
  const target = (error instanceof Failure && error.target) || asked;
  if (error instanceof MnemoError) return error;
  if (!(error instanceof Failure)) {
    const hint = "This is a fault in mnemo. Please report it.";
    return new MnemoError(quote(String(error), target), { code: "internal", hint });
  }
  const [cause, hint] = wording(target, error)[error.kind];
  // A refusal of a key tends to quote part of it.
  const detail = error.kind === "bad_key" ? "" : quote(error.detail, target);
  const message = detail ? `${cause}: ${detail}` : cause;
  // The hint is often shown straight after it.
  return new MnemoError(/[.!?…]$/.test(message) ? message : `${message}.`, { code: error.kind, hint });
}

function quote(text: string, { apiKey }: ModelTarget): string {
  const safe = apiKey ? text.replaceAll(apiKey, "[redacted]") : text;
  const line = safe.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > LONGEST_DETAIL ? `${line.slice(0, LONGEST_DETAIL)}…` : line;
}

function wording(target: ModelTarget, failure: Failure): Record<FailureKind, [cause: string, hint: string]> {
  const { provider, model, baseUrl, apiKey, keyVariable, account } = target;
  const site = isXai(target) ? "https://console.x.ai" : `your ${provider} account`;
  const checkAddress = `Check that ${baseUrl} is the API's root. It usually ends in /v1.`;
  const later = "Try again in a while, or choose another model with /model.";
  const wait = failure.retryAfterMs ? `${Math.ceil(failure.retryAfterMs / 1000)} s` : "a minute";
  return {
    bad_key: account
      ? [
          `${provider} refused the ${account.oauth ? "sign-in" : "API key"} of ${account.label}`,
          `Replace it with mnemo login ${provider} --label ${account.label}.`,
        ]
      : [
          apiKey ? `${provider} refused the API key` : `${provider} wants an API key`,
          keyVariable
            ? `Put a valid key from ${site} in ${keyVariable}, in secrets.env or the environment.`
            : `Run mnemo login ${provider}, or name the key's variable as api_key_env under [providers.${provider}] in config.toml.`,
        ],
    no_credits: [
      `The ${provider} account${account ? ` ${account.label}` : ""} is out of credits`,
      `Add credits or raise the spending limit at ${site}.`,
    ],
    rate_limited: [`${provider} is limiting requests`, `Wait ${wait}, then try again.`],
    overloaded: [`${provider} is overloaded`, later],
    unknown_model: [
      `${provider} does not serve ${model}`,
      `${provider === "ollama" ? "Fetch it with ollama pull, or choose" : "Choose"} another with /model or MNEMO_MODEL.`,
    ],
    context_full: [
      `This turn is too long for ${model}, even with no history`,
      "Send less at once, or choose a model with a larger context.",
    ],
    too_many_tools: [`There are too many tools for ${provider}`, "Turn some of the tools off."],
    not_found: [`${provider} did not find what was asked for`, checkAddress],
    request_refused: [
      `${provider} refused the request`,
      "Change what it names, or choose another model with /model.",
    ],
    provider_error: [`${provider} had an error`, later],
    bad_response: [`${provider} sent an answer that cannot be read`, checkAddress],
    bad_tool_call: [
      `${model} wrote a tool call that ${provider} refused`,
      "Try again, or choose another model with /model.",
    ],
    unreachable: [
      `Cannot reach ${provider} at ${baseUrl}`,
      provider === "ollama"
        ? "Start it with ollama serve, or correct OLLAMA_HOST."
        : "Check the address, that the server is running, and your network and proxy variables.",
    ],
    connection_lost: [`The connection to ${provider} ended before the reply did`, "Try again."],
    empty_stream: [
      `${provider} took the request and hung up without a word`,
      "Look in the server's log, or try again.",
    ],
    stalled: [
      `${provider} went silent`,
      "Try again. For a slow model, raise stall_seconds under [limits] in config.toml.",
    ],
  };
}
