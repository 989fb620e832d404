import type { Command } from "commander";

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check every part, and say how to mend what fails; safe to paste")
    .option("--json", "print one line: {ok, version, node, platform, checks: [{check, status, detail, fix}]}")
    .action(async (options: { json?: boolean }) => (await import("../../upkeep/doctor.js")).doctor(options));
}
