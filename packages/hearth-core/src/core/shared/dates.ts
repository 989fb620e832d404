const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** The host's calendar day, as `2026-03-10`. */
export const dayOf = (date: Date): string =>
  `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** As `Tuesday 2026-03-10`. `Intl` would do it too, at the price of loading its tables. */
export const namedDayOf = (date: Date): string => `${WEEKDAYS[date.getDay()]} ${dayOf(date)}`;

/** As `Tuesday 2026-03-10 17:05`. */
export function momentOf(timestamp: string): string {
  const date = new Date(timestamp);
  return `${namedDayOf(date)} ${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`;
}
