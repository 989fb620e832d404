import { createRequire } from "node:module";

const UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;
const ISO = /^\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d)?)?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)?)?(?=$|[Z+-])/i;
/** What may follow a time of day: a fraction of a second, AM or PM, a zone's name and an offset. */
const AFTER_CLOCK =
  /(?<=\d:\d\d(?![\d:]))([.,]\d+)?(\s*[AP]\.?M\b\.?)?(?:\s*(?!(?:AT|SAT|SEPT|OCT)\b)(Z|UTC|MSK|[A-Z]{1,4}T)\b)?(?:\s*([+-])(\d\d?):?(\d\d)?(?: [A-Z]+T\b)?)?/;
const NUMERIC_DATE = /(?<![\d:])(\d{1,4})([-/.年년]) ?(\d\d?)[-/.月월] ?(\d{1,4})(?![\d:])[日일.]?/;
/** Many languages begin a month's name as English does. */
const FOREIGN_MONTH = /(?<=\d)\.? (?:DE )?(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)\p{L}*(?: DE\b)?/u;
/** Hours east of UTC, for the zones of RFC 2822 and those whose name is unique. chrono would guess at the others. */
const ZONES: Record<string, number> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 },
  ...{ EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8 },
};

let chrono: typeof import("chrono-node/en") | undefined;

/**
 * A time in any common spelling as ISO 8601 in UTC, which is also assumed where no zone is given.
 * It is `undefined` for what is no time, and for a date such as 01/02/2024 that could be either of two.
 */
export function normaliseTimestamp(value: unknown): string | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const text = String(value).trim();
  if (text.length > 100 || isImpossibleDay(text)) return undefined;
  if (UTC.test(text) && !Number.isNaN(Date.parse(text))) return text;
  const time = new Date(/^\d{9,16}(\.\d+)?$/.test(text) ? fromEpoch(Number(text)) : fromText(text));
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString().replace(".000Z", "Z");
}

/** Whether a text begins with a date such as 2026-02-30, which `Date` would take for a day in March. */
export function isImpossibleDay(text: string): boolean {
  const [, date, day] = /^(\d{4}-\d\d-(\d\d))/.exec(text) ?? [];
  return date !== undefined && new Date(date).getUTCDate() !== Number(day);
}

/** Seconds, milliseconds or microseconds, told apart by their size. */
const fromEpoch = (count: number): number =>
  count < 1e11 ? count * 1e3 : count < 1e14 ? count : count / 1e3;

/** The zone and the fraction are read here: chrono takes the offset `-03` for a range, and cuts a fraction short. */
function fromText(spelling: string): number {
  const text = spelling
    .toUpperCase()
    .replace(COMPACT, (_, y, m, d, h = "00", min = "00", s = "00") => `${y}-${m}-${d} ${h}:${min}:${s}`)
    .replace(/\(.*\)$|_| - | ON |(?<=\d)T(?=\d)/g, " ");
  const [, fraction = "", , name = "Z", sign, hours = 0, minutes = 0] = AFTER_CLOCK.exec(text) ?? [];
  const east = sign
    ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes))
    : 60 * (ZONES[name] ?? Number.NaN);
  const written = text.replace(AFTER_CLOCK, "$2").trim();
  // chrono knows neither a leap second nor the end of a day. Each is one second after a time that it does know.
  const local = written.replace(/(?<![\d:])24:00(:00)?(?![\d:])|(?<=\d:\d\d:)60\b/, (end) =>
    end === "60" ? "59" : "23:59:59",
  );
  const seconds = Number(fraction.replace(",", ".")) + (local === written ? 0 : 1);
  const time =
    ISO.test(local) && !isImpossibleDay(local) ? Date.parse(`${local.replace(" ", "T")}Z`) : fromWords(local);
  return time - east * 60_000 + Math.round(seconds * 1000);
}

function fromWords(spelling: string): number {
  const text = spelling.replace(NUMERIC_DATE, yearFirst).replace(FOREIGN_MONTH, " $1");
  // A turn is parsed synchronously, so this is no `import()`. The package's `imports` say where the library is.
  chrono ??= createRequire(import.meta.url)("#chrono") as NonNullable<typeof chrono>;
  const [found] = chrono.strict.parse(text, { timezone: 0 });
  // chrono fills in or passes over what it cannot read, so every number must be used, and the year be written out.
  if (!found || found.end || /\d/.test(text.replace(found.text, ""))) return Number.NaN;
  if (!found.start.isCertain("day") || !text.includes(String(found.start.get("year")))) return Number.NaN;
  return found.start.isCertain("hour") ? found.date().getTime() : found.date().setUTCHours(0);
}

/** Rewrites a date in digits as year-month-day, or as nothing where the order of day and month cannot be told. */
function yearFirst(_date: string, first: string, separator: string, middle: string, last: string): string {
  if (Number(first) > 31) return `${first}-${middle}-${last} `;
  if (Number(first) > 12 || Number(first) === Number(middle) || separator === ".")
    return `${last}-${middle}-${first} `;
  return Number(middle) > 12 ? `${last}-${first}-${middle} ` : "";
}
