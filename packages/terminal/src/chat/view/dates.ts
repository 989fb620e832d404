const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

export interface Moment {
  /** Such as "Monday 8 May 2023". */
  day: string;
  /** Such as "13:05". */
  time: string;
}

/** A turn's timestamp in local time, if it has one that can be read. */
export function moment(timestamp: string | undefined): Moment | undefined {
  const date = new Date(timestamp ?? Number.NaN);
  if (Number.isNaN(date.getTime())) return undefined;
  return {
    day: `${WEEKDAYS[date.getDay()]} ${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}`,
    time: date.toTimeString().slice(0, 5),
  };
}
