import type { CommandResults } from "../commands/all.js";
import { dollars } from "../text.js";

type Report = CommandResults["usage"];
type Row = Report["rows"][number];

const HEADINGS = ["day", "cause", "model", "requests", "input", "cached", "output", "cost"];

const sum = (rows: Row[], key: keyof Row): number =>
  rows.reduce((all, row) => all + Number(row[key] ?? 0), 0);
const figure = (rows: Row[], key: keyof Row): string => sum(rows, key).toLocaleString("en");

function costOf(rows: Row[]): string {
  if (!rows.some((row) => row.cost_unknown)) return dollars(sum(rows, "cost_usd"));
  return rows.some((row) => row.cost_usd) ? `${dollars(sum(rows, "cost_usd"))}+` : "unknown";
}

const causeOf = (cause: string, rows: Row[]): string =>
  rows.some((row) => row.seconds) ? `${cause} (${(sum(rows, "seconds") / 60).toFixed(1)} min)` : cause;

/** A table with headings, a total and a row for each day, cause and model. */
export function usageCells({ rows }: Report): string[][] {
  if (rows.length === 0) return [];
  const figures = (of: Row[]): string[] => [
    ...(["requests", "input_tokens", "cached_tokens", "output_tokens"] as const).map((key) =>
      figure(of, key),
    ),
    costOf(of),
  ];
  return [
    HEADINGS,
    ...rows.map((row) => [
      row.day,
      causeOf(row.cause, [row]),
      `${row.provider}/${row.model}`.replace(/\p{C}/gu, ""),
      ...figures([row]),
    ]),
    ["total", "", "", ...figures(rows)],
  ];
}

/** A label and its figures for each day and cause, which suits a narrow screen. */
export function usageByCause({ rows }: Report): [string, string][] {
  const firsts = rows.filter((row, at) => row.day !== rows[at - 1]?.day || row.cause !== rows[at - 1]?.cause);
  return firsts.map(({ day, cause }) => {
    const of = rows.filter((row) => row.day === day && row.cause === cause);
    const tokens = `${figure(of, "input_tokens")} in, ${figure(of, "output_tokens")} out`;
    return [`${day} ${causeOf(cause, of)}`, `${costOf(of)} · ${tokens}`];
  });
}

/** Today's cost against the cap, the period's total, and why a cost may be unknown. */
export function usageFootnotes({ rows, today, daily_cap_usd: cap }: Report, days: number): string[] {
  const spent = costOf(rows.filter(({ day }) => day === today));
  const notes = [
    `Today: ${spent}, ${cap === undefined ? "with no daily cap" : `of a daily cap of $${cap}`}.`,
  ];
  if (days > 1) notes.push(`The last ${days} days: ${costOf(rows)}.`);
  if (rows.some((row) => row.cost_unknown)) {
    notes.push("Some costs are unknown: a reply was cut off, or a model has no [[prices]] in config.toml.");
  }
  return notes;
}
