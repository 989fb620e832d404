import type { Failure } from "../failure/failure.js";

const RATE_LIMIT_COOLDOWN_MS = 60_000;
const REFUSAL_COOLDOWN_MS = 10 * 60_000;

interface Cooldown {
  until: number;
  failure: Failure;
}

// By account, and shared by all agents: a limit that a summary ran into holds for the next reply too.
const cooldowns = new Map<string, Cooldown>();

/** Makes other accounts come before this one for a while. */
export function startCooldown(id: string, failure: Failure): void {
  const ms =
    failure.kind === "rate_limited" ? (failure.retryAfterMs ?? RATE_LIMIT_COOLDOWN_MS) : REFUSAL_COOLDOWN_MS;
  cooldowns.set(id, { until: Date.now() + ms, failure });
}

export const endCooldown = (id: string): void => void cooldowns.delete(id);

export function cooldownOf(id: string): Cooldown | undefined {
  const found = cooldowns.get(id);
  return found && found.until > Date.now() ? found : undefined;
}

/** The first account that is not cooling down, or else the one whose cooldown ends soonest. */
export function soonestReady<T extends { id: string }>(accounts: readonly T[]): T | undefined {
  const until = ({ id }: T): number => cooldownOf(id)?.until ?? 0;
  return accounts.toSorted((a, b) => until(a) - until(b))[0];
}
