import type { Agent, AgentEvent, ReplyRequest } from "@mnemo/agent";
import { explain, MnemoError } from "@mnemo/home/internal";
import type { Uses } from "../../core/feature/core.js";
import type { Purpose } from "../../core/models/models.js";
import { dayOf } from "../../core/shared/dates.js";
import { priceOf } from "./prices.js";
import { type UsageRecord, usageSince, usageStore } from "./records.js";
import { startOfDays } from "./report.js";

export const NO_TOKENS = { input_tokens: 0, cached_tokens: 0, output_tokens: 0 };

type UsageParts = Uses<"home" | "now" | "settings" | "warnings">;

/** Every call of a model passes here, to be counted and held to the daily cap. */
export class Meter {
  readonly #parts: UsageParts;
  /** Read from the file only once a cap asks for it. */
  #spent?: { day: string; usd: number };

  constructor(parts: UsageParts) {
    this.#parts = parts;
  }

  /** Asks a model, and records what each of its requests used. */
  async *reply(
    ask: Agent["reply"],
    request: ReplyRequest,
    { cause, turnId }: Purpose,
  ): AsyncGenerator<AgentEvent> {
    let asked = { provider: "", model: "" };
    let uncounted = false;
    // An answer that is cut off is billed, though the provider never says for how much.
    const countCutOff = (): void => {
      if (uncounted) this.record({ cause, ...asked, requests: 1, ...NO_TOKENS });
      uncounted = false;
    };
    const beforeRequest: ReplyRequest["beforeRequest"] = ({ provider, model }) => {
      countCutOff();
      this.checkDailyCap();
      asked = { provider, model };
    };
    for await (const event of ask({ ...request, beforeRequest })) {
      if (event.type === "usage") {
        uncounted = false;
        const costUsd = this.record({
          cause,
          provider: asked.provider,
          model: event.model,
          requests: 1,
          input_tokens: event.usage.inputTokens,
          cached_tokens: event.usage.cachedTokens,
          output_tokens: event.usage.outputTokens,
          cost_usd: event.usage.costUsd,
          turn_id: turnId,
        });
        yield { ...event, usage: { ...event.usage, costUsd } };
        continue;
      }
      if (event.type === "text" || (event.type === "tool-start" && event.hosted)) uncounted = true;
      if (event.type === "end") countCutOff();
      yield event;
    }
  }

  /** Throws if today's spending has reached the cap. */
  checkDailyCap(): void {
    const cap = this.#parts.settings.lastGood.daily_cap_usd;
    if (cap === undefined || this.#spentToday() < cap) return;
    throw new MnemoError(`Today's spending has reached the daily cap of $${cap}.`, {
      code: "daily_cap",
      hint: "It starts anew at midnight. To go on now, raise daily_cap_usd in config.toml.",
    });
  }

  /** Returns the cost, if it is known. A failure to write is a warning, and the reply goes on. */
  record(used: Omit<UsageRecord, "ts">): number | undefined {
    const { home, settings, now, warnings } = this.#parts;
    const { prices, daily_cap_usd } = settings.lastGood;
    const time = now();
    const cost = used.cost_usd ?? priceOf(used, prices);
    if (this.#spent?.day === dayOf(time)) this.#spent.usd += cost ?? 0;
    const isPriceable = used.seconds !== undefined || used.input_tokens > 0;
    if (cost === undefined && isPriceable && daily_cap_usd !== undefined) {
      warnings.raise(
        `The daily cap does not count ${used.provider}/${used.model}, whose cost is unknown. Give its price under [[prices]] in config.toml.`,
      );
    }
    try {
      usageStore.append(home, { ts: time.toISOString(), ...used, cost_usd: cost }, { sync: false });
    } catch (error) {
      warnings.raise(`Usage is not being recorded. ${explain(error)}`);
    }
    return cost;
  }

  #spentToday(): number {
    const now = this.#parts.now();
    const day = dayOf(now);
    if (this.#spent?.day !== day) {
      const entries = usageSince(this.#parts.home, startOfDays(now, 1));
      const todays = entries.filter(({ ts }) => dayOf(new Date(ts)) === day);
      this.#spent = { day, usd: todays.reduce((sum, { cost_usd = 0 }) => sum + cost_usd, 0) };
    }
    return this.#spent.usd;
  }
}
