import { toMnemoError } from "@mnemo/home";
import { type AgentState, initialState, type Limits } from "./reply/state.js";
import type { Agent, ModelTarget } from "./types.js";

/**
 * Makes an agent for one model. The HTTP client is loaded by the first request, not before. `fallback` is called
 * when that model's provider is down, and names the one to ask in its place.
 *
 * @example
 * const agent = createAgent(target, { toolRounds: 50, stallMs: 180_000 });
 * for await (const event of agent.reply(request)) if (event.type === "text") process.stdout.write(event.text);
 */
export function createAgent(
  target: ModelTarget,
  limits: Limits,
  fallback?: () => ModelTarget | undefined,
): Agent {
  const state: AgentState = { ...initialState(target, limits), fallback };
  let loading: Promise<typeof import("./reply/loop.js")> | undefined;
  return {
    async *reply(request) {
      try {
        loading ??= import("./reply/loop.js");
        const ending = yield* (await loading).runReply(state, request);
        yield { type: "end", ...ending };
      } catch (error) {
        yield { type: "end", outcome: "failed", error: toMnemoError(error) };
      }
    },
    async listModels(signal) {
      const { listModels } = await import("./accounts/list-models.js");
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
  await (await import("./accounts/delete-response.js")).deleteResponse(target, id, signal, account);
}
