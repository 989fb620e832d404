import { toMnemoError } from "@mnemo/home";
import { type Asker, askerFor, type Limits } from "./reply/plan.js";
import type { Agent, ModelTarget } from "./types.js";

/**
 * Makes an agent for one model. The HTTP client is loaded by the first request, not before. `fallback` is called
 * when that model's provider is down, and names the one to ask in its place.
 */
export function createAgent(
  target: ModelTarget,
  limits: Limits,
  fallback?: () => ModelTarget | undefined,
): Agent {
  const asker: Asker = { ...askerFor(target, limits), fallback };
  let loading: Promise<typeof import("./reply/loop.js")> | undefined;
  return {
    async *reply(request) {
      try {
        loading ??= import("./reply/loop.js");
        const ending = yield* (await loading).runReply(asker, request);
        yield { type: "end", ...ending };
      } catch (error) {
        yield { type: "end", outcome: "failed", error: toMnemoError(error) };
      }
    },
    async listModels(signal) {
      const { listModels } = await import("./http/models.js");
      return listModels(target, signal);
    },
  };
}

/** Deletes a response that the provider stored. One that it no longer has counts as deleted. `account` is from its `stored` event. */
export async function deleteResponse(
  target: ModelTarget,
  id: string,
  signal: AbortSignal,
  account?: string,
): Promise<void> {
  await (await import("./http/delete.js")).deleteResponse(target, id, signal, account);
}
