// The calendar of the timeline, in the browser's time zone.

const MOST_PERIODS = 36;

export interface Period {
  label: string;
  /** Its first and last day, as a date field writes them. */
  since: string;
  until: string;
  count: number;
}

interface Unit {
  /** The start of the period that lies `ahead` of the one that holds `date`. */
  start(date: Date, ahead: number): Date;
  format: Intl.DateTimeFormatOptions;
}

const DAY: Unit = {
  start: (date, ahead) => new Date(date.getFullYear(), date.getMonth(), date.getDate() + ahead),
  format: { dateStyle: "medium" },
};
const MONTH: Unit = {
  start: (date, ahead) => new Date(date.getFullYear(), date.getMonth() + ahead),
  format: { month: "short", year: "numeric" },
};
const YEAR: Unit = {
  start: (date, ahead) => new Date(date.getFullYear() + ahead, 0),
  format: { year: "numeric" },
};

/** Counts the times by day, month or year: the finest that fits. Over a very long span, empty years are left out. */
export function periodsOf(times: (string | undefined)[]): Period[] {
  const dates = times
    .map((time) => new Date(time ?? Number.NaN))
    .filter((date) => date.getFullYear() >= 1000)
    .sort((a, b) => +a - +b);
  const [first, last] = [dates[0], dates.at(-1)];
  if (!first || !last) return [];
  const fitting = [DAY, MONTH, YEAR].find(({ start }) => start(first, MOST_PERIODS) > last);
  const { start, format } = fitting ?? YEAR;
  const periods: Period[] = [];
  for (let from = start(first, 0); from <= last; from = start(from, 1)) {
    const next = start(from, 1);
    const count = dates.filter((date) => date >= from && date < next).length;
    if (!fitting && count === 0) continue;
    const label = from.toLocaleDateString(undefined, format);
    periods.push({ label, since: dayOf(from), until: dayOf(DAY.start(next, -1)), count });
  }
  return periods;
}

const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join("-");

/** The hearth would read a bare day in its own time zone. A text that is not a day is passed on, for it to check. */
export function boundsOf(since: string, until: string): { since?: string; until?: string } {
  const instant = (day: string, time: string): string | undefined =>
    (/^\d{4}-\d\d-\d\d$/.test(day) && new Date(`${day}T${time}`).toJSON()) || day || undefined;
  return { since: instant(since, "00:00"), until: instant(until, "23:59:59.999") };
}
