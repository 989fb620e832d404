import type { Command } from "commander";

const backup = () => import("../../upkeep/backup.js");

export function addUpkeep(program: Command): void {
  program
    .command("backup")
    .description("write the home folder to one archive, also while the hearth runs")
    .argument("[path]", "a file, or a folder to put a dated one in", ".")
    .option("--secrets", "include keys, tokens and paired devices")
    .option("--force", "replace an archive of that name")
    .action(async (path: string, options) => (await backup()).writeBackup(path, options));

  program
    .command("restore")
    .description("check an archive, then unpack it into the home folder")
    .argument("<file>", "what `mnemo backup` wrote")
    .option("--check", "only check it")
    .option("--force", "set aside the files that are in the way")
    .action(async (file: string, options) => (await backup()).restoreBackup(file, options));

  program
    .command("doctor")
    .description("check every part, and say how to mend what fails; safe to paste")
    .option("--json", "print one line: {ok, version, node, platform, checks: [{check, status, detail, fix}]}")
    .action(async (options: { json?: boolean }) => (await import("../../upkeep/doctor.js")).doctor(options));
}
