import { Failure } from "../failure/failure.js";
import type { Notice } from "../request/plan.js";
import type { ModelTarget } from "../types.js";
import { accountsOf, withAccount } from "./credential.js";
import { readiest, rest, restOf } from "./rests.js";

const TROUBLE: Partial<Record<Failure["kind"], string>> = {
  rate_limited: "is rate-limited",
  no_credits: "is out of credits",
  bad_key: "was refused",
};

/** Chooses among a provider's stored accounts while one request is asked and asked again. */
export class Rotation {
  readonly #target: ModelTarget;
  /** The accounts that have failed since the last wait. A rest of no length must not make a loop. */
  readonly #failed = new Map<string, Failure>();
  readonly #renewed = new Set<string>();
  #refused: string | undefined;

  constructor(target: ModelTarget) {
    this.#target = target;
  }

  /** The target with the credential for the next try. */
  async next(): Promise<ModelTarget> {
    const account = readiest(this.#untried());
    return account ? withAccount(this.#target, account, this.#refused) : this.#target;
  }

  /** Gives the failure to deal with, or none where another credential can be tried at once. */
  after(
    failure: Failure,
    { account, apiKey, provider }: ModelTarget,
  ): { failure?: Failure; notice?: Notice } {
    const trouble = TROUBLE[failure.kind];
    if (!account || !trouble) return { failure };
    if (failure.kind === "bad_key" && account.oauth && apiKey && !this.#renewed.has(account.id)) {
      this.#renewed.add(account.id);
      this.#refused = apiKey;
      return {};
    }
    rest(account.id, failure);
    this.#failed.set(account.id, failure);
    const other = this.#untried().find(({ id }) => !restOf(id));
    if (other) {
      const message = `${provider} account ${account.label} ${trouble}. Trying ${other.label}.`;
      return { notice: { code: "account_switched", message } };
    }
    const soonest = this.#soonestLimit();
    this.#failed.clear();
    return { failure: soonest ?? failure };
  }

  #untried(): ReturnType<typeof accountsOf> {
    return this.#target.apiKey ? [] : accountsOf(this.#target).filter(({ id }) => !this.#failed.has(id));
  }

  /** With every account out, what is worth waiting for is the rate limit that ends first. */
  #soonestLimit(): Failure | undefined {
    const failureOf = (id: string): Failure | undefined => restOf(id)?.failure ?? this.#failed.get(id);
    const first = readiest(
      accountsOf(this.#target).filter(({ id }) => failureOf(id)?.kind === "rate_limited"),
    );
    const limit = first && failureOf(first.id);
    if (!first || limit?.retryAfterMs === undefined) return limit;
    const left = Math.max(0, (restOf(first.id)?.until ?? 0) - Date.now());
    return new Failure("rate_limited", limit.detail, Math.ceil(left / 100) * 100).at(
      limit.target ?? this.#target,
    );
  }
}
