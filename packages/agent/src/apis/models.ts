import * as z from "zod";
import { Failure } from "../failure/failure.js";
import { bearer, requestJson } from "../http/request.js";
import type { ModelTarget } from "../types.js";

// Ollama sends null when it has no models.
const listing = z.object({ data: z.array(z.object({ id: z.string() })).nullable() });

/** Reads `GET /models`, which servers of both of OpenAI's APIs have. */
export async function listModels(target: ModelTarget, signal: AbortSignal): Promise<string[]> {
  const own = target.provider === "anthropic" ? anthropicListing(target) : { path: "/models" };
  const list = listing.safeParse(await requestJson(target, { method: "GET", signal, ...own }));
  if (!list.success) throw new Failure("bad_response", "it is not a list of models");
  // Gemini lists a model under a longer name than it is asked by.
  return (list.data.data ?? []).map(({ id }) =>
    target.provider === "gemini" ? id.replace(/^models\//, "") : id,
  );
}

/** Anthropic's list is outside its compatible API. It wants its own headers, and gives 20 unless asked for more. */
function anthropicListing(target: ModelTarget): { path: string; headers: Record<string, string> } {
  const { apiKey, account } = target;
  const credential = apiKey && !account?.oauth ? { "x-api-key": apiKey } : bearer(target);
  return { path: "/models?limit=1000", headers: { ...credential, "anthropic-version": "2023-06-01" } };
}
