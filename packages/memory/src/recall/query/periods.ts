import { days, latest, months, type Period, spanning, type Unit, unitsBack } from "./calendar.js";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
/** The month in which each starts, north of the equator. */
const SEASONS: Record<string, number> = { spring: 2, summer: 5, autumn: 8, fall: 8, winter: 11 };
const CJK_RELATIVE: [string, Unit, number][] = [
  ["前天|一昨日|おととい", "day", 2],
  ["昨天|昨晚|昨日|昨夜|きのう", "day", 1],
  ["今天|今日|今朝", "day", 0],
  ["上周|上週|上个?星期|先週", "week", 1],
  ["这周|這週|本周|今週", "week", 0],
  ["上[个個]月|先月", "month", 1],
  ["这个月|這個月|今月", "month", 0],
  ["去年|昨年", "year", 1],
  ["今年", "year", 0],
];

const MONTH = `(?<month>${MONTHS.join("|")}|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\\b\\.?`;
const DAY = "(?<day>3[01]|[12]\\d|0?[1-9])(?:st|nd|rd|th)?";
const YEAR = "(?<year>(?:19|20)\\d\\d)";
const OF_YEAR = `,? ?(?:of )?(?:${YEAR}|(?<whichYear>last|this) year)`;
const UNIT = "(?<unit>day|week|month|year)s?";
const COUNT = `(?<count>\\d{1,3}|${NUMBERS.join("|")}|(?:a )?couple(?: of)?|(?:a )?few|several|an?)`;
const SEASON = `(?<season>${Object.keys(SEASONS).join("|")})`;
/** What tells a month, season or year from another sense of its name: "in May", but not "I may" or "POL-2023". */
const AFTER_PREPOSITION =
  "(?<=\\b(?:in|during|since|from|between|around|of|early|late|mid|(?:between|from) .{1,30} (?:and|to))[ -])";

type Groups = Partial<Record<string, string>>;
type PeriodParser = (parts: Groups, now: Date) => Period;

const monthOf = ({ month = "" }: Groups): number =>
  Number(month) ? Number(month) - 1 : MONTHS.findIndex((name) => name.startsWith(month));

/** The least and the most that a count may mean. */
function countOf({ count = "a" }: Groups): [number, number] {
  if (/couple/.test(count)) return [2, 3];
  if (/few|several/.test(count)) return [2, 6];
  const exact = /^\d/.test(count) ? Number(count) : Math.abs(NUMBERS.indexOf(count));
  return [exact, exact];
}

/** Reads something that comes round each year, in the year that is given or else the latest. */
const yearly =
  (inYear: (year: number, parts: Groups) => Period): PeriodParser =>
  (parts, now) => {
    if (parts.year) return inYear(Number(parts.year), parts);
    if (parts.whichYear)
      return inYear(now.getFullYear() - (/last|去|昨/.test(parts.whichYear) ? 1 : 0), parts);
    return latest(now, (year) => inYear(year, parts), parts.which === "last");
  };

const date = yearly((year, parts) => days(year, monthOf(parts), Number(parts.day)));
const month = yearly((year, parts) => months(year, monthOf(parts)));
const season = yearly((year, parts) => months(year, SEASONS[parts.season ?? ""] ?? 0, 3));
const year = yearly((year) => months(year, 0, 12));
const back =
  (unit: Unit, count: number): PeriodParser =>
  (_, now) =>
    unitsBack(now, unit, count);

const ago: PeriodParser = (parts, now) => {
  const [least, most] = countOf(parts);
  return spanning(unitsBack(now, parts.unit as Unit, least), unitsBack(now, parts.unit as Unit, most));
};

const lately: PeriodParser = (parts, now) => {
  const length = { day: 1, week: 7, month: 31, year: 366 }[parts.unit as Unit] * countOf(parts)[1];
  return spanning(unitsBack(now, "day", length), unitsBack(now, "day", 0));
};

const weekday: PeriodParser = ({ weekday = "" }, now) =>
  unitsBack(now, "day", (now.getDay() - WEEKDAYS.indexOf(weekday) + 7) % 7 || 7);

const weekend: PeriodParser = ({ which }, now) => {
  const sinceSaturday = (now.getDay() + 1) % 7;
  const saturday = sinceSaturday + (which === "last" && sinceSaturday < 2 ? 7 : 0);
  return spanning(unitsBack(now, "day", saturday), unitsBack(now, "day", saturday - 1));
};

const english = (pattern: string): string => `\\b${pattern}\\b`;

/** The more exact patterns come first, as each match is removed from the text. */
const SPELLINGS: [string, PeriodParser][] = [
  [english(`${YEAR}[-/](?<month>1[0-2]|0?[1-9])[-/]${DAY}`), date],
  [english(`${YEAR}-(?<month>1[0-2]|0[1-9])`), month],
  [english(`${DAY} (?:of )?${MONTH}(?:${OF_YEAR})?`), date],
  [english(`${MONTH} (?:the )?${DAY}\\b(?:${OF_YEAR})?`), date],
  [english(`${MONTH}${OF_YEAR}`), month],
  [english(`${SEASON}${OF_YEAR}`), season],
  [english(`(?:(?<which>last|this) |${AFTER_PREPOSITION}|^(?=[a-z]+$))${MONTH}`), month],
  [english(`(?:(?<which>last|this)|(?:in|during|over) the) ${SEASON}`), season],
  [english(`(?:${AFTER_PREPOSITION}|^(?=\\d+$))${YEAR}`), year],
  [english("day before yesterday"), back("day", 2)],
  [english("(?:yesterday(?: morning| afternoon| evening)?|last night)"), back("day", 1)],
  [english("(?:today|tonight|this (?:morning|afternoon|evening))"), back("day", 0)],
  [english(`${COUNT} ${UNIT} (?:ago|back)`), ago],
  [
    english(`(?:past|the last|last(?= ${COUNT.replace("?<count>", "?:")} )) (?:${COUNT} )?${UNIT}(?! of)`),
    lately,
  ],
  [
    english(`(?<!the )(?<which>last|this) ${UNIT}`),
    (parts, now) => unitsBack(now, parts.unit as Unit, parts.which === "last" ? 1 : 0),
  ],
  [english("(?:(?<which>last|this)|(?:at|on|over) the) weekend(?! of| before| after)"), weekend],
  [english(`(?:last |(?<=\\b(?:on|since) )|^)(?<weekday>${WEEKDAYS.join("|")})(?! before| after)`), weekday],
  [`(?:${YEAR}年|(?<whichYear>去|昨|今)年の?)?(?<month>1[0-2]|[1-9])月${DAY}[日号號]`, date],
  [`(?:${YEAR}年|(?<whichYear>去|昨|今)年の?)?(?<month>1[0-2]|[1-9])月`, month],
  [`${YEAR}年`, year],
  ...CJK_RELATIVE.map(([names, unit, count]): [string, PeriodParser] => [names, back(unit, count)]),
];

const RULES = SPELLINGS.map(([pattern, read]) => ({ pattern: new RegExp(pattern, "g"), read }));

export interface Times {
  periods: Period[];
  /** How they were spelt, where a turn from another day could spell them the same: "8 may", but not "yesterday". */
  names: string[];
  /** The rest of the text, in lower case. */
  rest: string;
}

/** The times that a text names, as the host's calendar has them at `now`. */
export function findTimes(text: string, now: Date): Times {
  const whole = text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  const found: { period: Period; at: number; readAt(then: Date): Period }[] = [];
  const names: string[] = [];
  let rest = whole;
  for (const { pattern, read } of RULES) {
    for (const { index: at, 0: spelling, groups = {} } of rest.matchAll(pattern)) {
      found.push({ period: read(groups, now), at, readAt: (then) => read(groups, then) });
      if (groups.year || groups.month || groups.season || groups.weekday)
        names.push(spelling.replace(/^last /, ""));
      rest = rest.slice(0, at) + " ".repeat(spelling.length) + rest.slice(at + spelling.length);
    }
  }
  const [first, second] = found.sort((a, b) => a.at - b.at);
  const lead = whole.slice(0, first?.at);
  let periods = found.map(({ period }) => period);
  if (first && second && /\b(between|from) $/.test(lead)) {
    // In "from March to May 2023", the year is that of both.
    const { since, until } = second.period;
    periods = [
      spanning(first.period.since > since ? first.readAt(new Date(until - 1)) : first.period, second.period),
    ];
  } else if (first && /\bsince $/.test(lead)) periods = [spanning(first.period, unitsBack(now, "day", 0))];
  return { periods, names, rest };
}
