import { type Command, InvalidArgumentError } from "commander";

export function addUsage(program: Command): void {
  program
    .command("usage")
    .description("show tokens and cost by day and cause")
    .option("--days <count>", "how many days to show, today included", parseDays, 30)
    .option("--json", "print one line: {today, rows, daily_cap_usd}")
    .action(async (options) => (await import("../../usage/show.js")).showUsage(options));
}

function parseDays(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a number of days from 1 to 9999.");
}
