export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Swedish writes it as 2026-03-10 17:00. */
export const localTime = (ts: string): string =>
  new Date(ts).toLocaleString("sv", { dateStyle: "short", timeStyle: "short" });

export const isYes = (typed = ""): boolean => /^y(es)?$/i.test(typed);
