import { locateHome } from "@mnemo/home";
import { examine } from "@mnemo/ops/internal/light";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { build, version } from "../version.js";

export async function doctor({ json }: { json?: boolean }): Promise<void> {
  const checks = await examine(locateHome(), { version, build, onWarning: tell });
  const ok = checks.every(({ status }) => status !== "fail");
  if (!ok) process.exitCode = 1;
  const platform = `${process.platform} ${process.arch}`;
  if (json) return printJson({ ok, version, node: process.version, platform, checks });

  print(`mnemo ${version}, Node ${process.version}, ${platform}\n`);
  const width = Math.max(...checks.map(({ check }) => check.length));
  for (const finding of checks) {
    const status = finding.status === "fail" ? "FAIL" : finding.status;
    print(`${status.padEnd(4)}  ${finding.check.padEnd(width)}  ${finding.detail.replace(/\s*\n\s*/g, " ")}`);
    if ("fix" in finding) print(`${" ".repeat(width + 8)}$ ${finding.fix}`);
  }
}
