import { MnemoError } from "@mnemo/home";
import { isImpossibleDay } from "../../log/timestamp.js";
import type { Period } from "./calendar.js";
import { findTimes } from "./periods.js";

const MOMENT = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/i;

/**
 * Reads the ends of a search as people write them: `2026-03-10`, `2026-03`, `last March` or an ISO 8601 time.
 * Each end takes in the whole of the day, month or year that it names.
 */
export function readDates(
  ends: { since?: string; until?: string },
  now = new Date(),
): { since?: Date; until?: Date } {
  const since = ends.since ? new Date(periodOf(ends.since, now).since) : undefined;
  const until = ends.until ? new Date(periodOf(ends.until, now).until) : undefined;
  if (since && until && since >= until) {
    const hint = "Put the earlier date first.";
    throw new MnemoError(`No time lies between ${ends.since} and ${ends.until}.`, { code: "bad_date", hint });
  }
  return { since, until };
}

function periodOf(spelling: string, now: Date): Period {
  const text = spelling.trim().slice(0, 80);
  const moment = MOMENT.test(text) ? Date.parse(text) : Number.NaN;
  if (!Number.isNaN(moment) && !isImpossibleDay(text)) return { since: moment, until: moment + 1 };
  const {
    periods: [period, another],
    rest,
  } = findTimes(text, now);
  if (period && !another && rest.trim() === "" && !isImpossibleDay(text)) return period;
  throw new MnemoError(`Cannot read ${JSON.stringify(text)} as a date.`, {
    code: "bad_date",
    hint: 'Write it as 2026-03-10, 2026-03, 2026, "yesterday" or "last March".',
  });
}
