import { createHash } from "node:crypto";
import type { CallStep } from "../../request/history.js";
import { imagesIn } from "../../request/images.js";
import type { Answer, Plan } from "../../request/plan.js";
import type { Chain, Message } from "../../types.js";

/** A chain is billed whole on every turn, and the smallest contexts end near 131,000 tokens. */
const FULLEST_CHAIN_TOKENS = 100_000;

/** What the provider holds already, and what it has yet to be sent. */
export interface Continuation {
  previousId?: string;
  messages: readonly Message[];
  rounds: readonly CallStep[];
}

/** xAI says that a request with images may fail if it is stored. */
export const stores = (plan: Plan): boolean =>
  plan.request.store && !plan.without.has("store") && imagesIn(plan).length === 0;

export function fingerprintOf({ target, request }: Plan): string {
  const parts = [target.baseUrl, target.account?.id ?? target.apiKey, target.model, request.instructions];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

export function continuationOf(plan: Plan): Continuation {
  const { history, rounds, request } = plan;
  const whole = { messages: history, rounds };
  if (!stores(plan) || plan.without.has("chain")) return whole;

  const last = rounds.at(-1);
  if (last) {
    const previousId = last.answer.stored?.responseId;
    return previousId ? { previousId, messages: [], rounds: [{ results: last.results }] } : whole;
  }

  const { chain } = request;
  if (chain?.fingerprint !== fingerprintOf(plan) || chain.contextTokens > FULLEST_CHAIN_TOKENS) return whole;
  const held = history.slice(0, -1).findLastIndex(({ id }) => id === chain.lastMessageId);
  return held < 0 ? whole : { previousId: chain.responseId, messages: history.slice(held + 1), rounds };
}

/** The chain for the next reply. One that ends in an unanswered call cannot be continued. */
export function chainAfter(plan: Plan, { stored, calls }: Answer): Chain | undefined {
  if (!stored || !stores(plan) || calls.length > 0) return undefined;
  return { ...stored, lastMessageId: plan.request.replyId, fingerprint: fingerprintOf(plan) };
}
