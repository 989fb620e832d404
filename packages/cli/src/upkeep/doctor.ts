import { type Home, locateHome, runningHearth } from "@mnemo/home";
import { examine } from "@mnemo/ops";
import { addressOf, findTarget, withHearth } from "../hearth/target.js";
import { print, printJson } from "../terminal/output.js";
import { version } from "../version.js";

export async function doctor({ json }: { json?: boolean }): Promise<void> {
  const home = locateHome();
  const checks = await examine(home, { version, findHearth: () => findHearth(home) });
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

async function findHearth(home: Home) {
  const target = await findTarget(home);
  const { local } = target;
  const host = local ? target.settings.hearth.host : addressOf(target).host;
  if (local && !runningHearth(home)) return { local, host };
  const ask = () =>
    withHearth(target, async (client) => ({
      version: (await client.command({ name: "status" })).version,
      servers: local ? (await client.command({ name: "tools" })).servers : [],
    }));
  return { local, host, ask };
}
