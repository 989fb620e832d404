import { locateHome } from "@mnemo/home";
import { print, printJson } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { footnotes, usageTable } from "./describe.js";

export async function showUsage({ days, json }: { days: number; json?: boolean }): Promise<void> {
  const target = await findTarget(locateHome());
  const report = await target.command({ name: "usage", days });
  if (json) printJson(report);
  else print([...usageTable(report), ...footnotes(report, days)].join("\n"));
}
