import { Failure } from "../failure/failure.js";
import type { Notice } from "../request/plan.js";
import type { ModelTarget } from "../types.js";
import { cooldownOf, soonestReady, startCooldown } from "./cooldowns.js";
import { accountsOf, withAccount } from "./credential.js";

const FAILURE_WORDS: Partial<Record<Failure["kind"], string>> = {
  rate_limited: "is rate-limited",
  no_credits: "is out of credits",
  bad_key: "was refused",
};

/** Chooses among a provider's stored accounts for each try of one request. */
export class Rotation {
  readonly #target: ModelTarget;
  /** The accounts that have failed since the last wait. Without this, a cooldown of zero would retry for ever. */
  readonly #failed = new Map<string, Failure>();
  readonly #renewed = new Set<string>();
  #refused: string | undefined;

  constructor(target: ModelTarget) {
    this.#target = target;
  }

  /** The target with the credential for the next try. */
  async next(): Promise<ModelTarget> {
    const account = soonestReady(this.#untried());
    return account ? withAccount(this.#target, account, this.#refused) : this.#target;
  }

  /** Gives the failure to deal with, or none where another credential can be tried at once. */
  after(
    failure: Failure,
    { account, apiKey, provider }: ModelTarget,
  ): { failure?: Failure; notice?: Notice } {
    const words = FAILURE_WORDS[failure.kind];
    if (!account || !words) return { failure };
    if (failure.kind === "bad_key" && account.oauth && apiKey && !this.#renewed.has(account.id)) {
      this.#renewed.add(account.id);
      this.#refused = apiKey;
      return {};
    }
    startCooldown(account.id, failure);
    this.#failed.set(account.id, failure);
    const other = this.#untried().find(({ id }) => !cooldownOf(id));
    if (other) {
      const message = `${provider} account ${account.label} ${words}. Trying ${other.label}.`;
      return { notice: { code: "account_switched", message } };
    }
    const soonest = this.#soonestLimit();
    this.#failed.clear();
    return { failure: soonest ?? failure };
  }

  #untried(): ReturnType<typeof accountsOf> {
    return this.#target.apiKey ? [] : accountsOf(this.#target).filter(({ id }) => !this.#failed.has(id));
  }

  /** Once every account has failed, this is the rate limit that ends first, with the time that it has left. */
  #soonestLimit(): Failure | undefined {
    const failureOf = (id: string): Failure | undefined => cooldownOf(id)?.failure ?? this.#failed.get(id);
    const first = soonestReady(
      accountsOf(this.#target).filter(({ id }) => failureOf(id)?.kind === "rate_limited"),
    );
    const limit = first && failureOf(first.id);
    if (!first || limit?.retryAfterMs === undefined) return limit;
    const left = Math.max(0, (cooldownOf(first.id)?.until ?? 0) - Date.now());
    return new Failure("rate_limited", limit.detail, Math.ceil(left / 100) * 100).at(
      limit.target ?? this.#target,
    );
  }
}
