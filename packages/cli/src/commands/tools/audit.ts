import { type Command, InvalidArgumentError, Option } from "commander";
import { count } from "../../flags/values.js";

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const OUTCOMES = ["ok", "error", "denied", "cancelled", "failed", "started"];

export function addAudit(program: Command): void {
  program
    .command("audit")
    .description("show the latest tool calls, oldest first")
    .option("-n, --limit <count>", "the most calls to show", count, 20)
    .option("--server <label>", "only calls to this server")
    .option("--tool <name>", "only calls of this tool")
    .addOption(new Option("--outcome <outcome>", "only calls with this outcome").choices(OUTCOMES))
    .option(
      "--since <time>",
      "only calls since an age (30m, 2h, 7d) or a time (2026-03-10 17:00)",
      parseSince,
    )
    .option("--json", "print one line: an array of {ts, server, tool, arguments, outcome, decision, …}")
    .action(async (options) => (await import("../../permissions/audit.js")).showAudit(options));
}

function parseSince(text: string): Date {
  const [, amount, unit = ""] = /^(\d{1,6})\s*([smhdw])$/.exec(text.trim().toLowerCase()) ?? [];
  if (amount) return new Date(Date.now() - Number(amount) * (UNIT_MS[unit] ?? 0));
  // A bare date gets a time, or it would be read as UTC.
  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[T ](.+))?$/.exec(text.trim().toUpperCase()) ?? [];
  const date = new Date(`${day}T${time}`);
  // Date lets 30 February roll over into March.
  if (day && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
  throw new InvalidArgumentError(
    "Expected an age such as 30m, 2h or 7d, or a time such as 2026-03-10 17:00.",
  );
}
