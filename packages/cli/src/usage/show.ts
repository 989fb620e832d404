import { locateHome } from "@mnemo/home";
import { usageCells, usageFootnotes } from "@mnemo/ipc-protocol/internal/describe";
import { columns, print, printJson } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";

export async function showUsage({ days, json }: { days: number; json?: boolean }): Promise<void> {
  const target = await findTarget(locateHome());
  const report = await target.command({ name: "usage", days });
  if (json) printJson(report);
  else print([...columns(usageCells(report), 3), ...usageFootnotes(report, days)].join("\n"));
}
