import type { Settings } from "@mnemo/home";
import type { UsageRecord } from "./records.js";

/** A record's cost by the user's prices. It is `undefined` if no price applies, or if no tokens were counted. */
export function priceOf(entry: Omit<UsageRecord, "ts">, prices: Settings["prices"]): number | undefined {
  const name = entry.model.toLowerCase();
  // A provider often answers `small` as `small-2026-01-15`.
  const [price] = prices
    .filter(({ provider, model }) => provider === entry.provider && (!model || name.startsWith(model)))
    .filter(({ minute }) => (minute === undefined) === (entry.seconds === undefined))
    .toSorted((a, b) => (b.model?.length ?? 0) - (a.model?.length ?? 0));
  if (!price) return undefined;
  const { input = 0, cached = input, output = 0, minute } = price;
  if (minute !== undefined) return ((entry.seconds ?? 0) / 60) * minute;
  if (entry.input_tokens + entry.output_tokens === 0) return input + output === 0 ? 0 : undefined;
  const fresh = Math.max(0, entry.input_tokens - entry.cached_tokens);
  return (fresh * input + entry.cached_tokens * cached + entry.output_tokens * output) / 1e6;
}
