import type { Home, Settings } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { dayOf } from "../../core/shared/dates.js";
import { usageSince } from "./records.js";

type Report = CommandResults["usage"];

/** The local midnight that began the last `days` days, today included. */
export const startOfDays = (now: Date, days: number): Date =>
  new Date(now.getFullYear(), now.getMonth(), now.getDate() - days + 1);

/** Adds up what was used, by day, cause and model, oldest day first. It needs no hearth. */
export function reportUsage(home: Home, settings: Settings, days = 30, now = new Date()): Report {
  const rows = new Map<string, Report["rows"][number]>();
  for (const entry of usageSince(home, startOfDays(now, days))) {
    const { cause, provider, model, seconds, cost_usd } = entry;
    const day = dayOf(new Date(entry.ts));
    const key = JSON.stringify([day, cause, provider, model]);
    const zero = { requests: 0, input_tokens: 0, cached_tokens: 0, output_tokens: 0 };
    const row: Report["rows"][number] = rows.get(key) ?? { day, cause, provider, model, ...zero };
    rows.set(key, row);
    row.requests += entry.requests;
    row.input_tokens += entry.input_tokens;
    row.cached_tokens += entry.cached_tokens;
    row.output_tokens += entry.output_tokens;
    if (seconds !== undefined) row.seconds = (row.seconds ?? 0) + seconds;
    if (cost_usd === undefined) row.cost_unknown = true;
    else row.cost_usd = (row.cost_usd ?? 0) + cost_usd;
  }
  const sorted = [...rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  return { today: dayOf(now), rows: sorted, daily_cap_usd: settings.daily_cap_usd };
}
