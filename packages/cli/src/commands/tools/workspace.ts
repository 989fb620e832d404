import type { Command } from "commander";

const work = () => import("../../permissions/workspace.js");

export function addWorkspace(program: Command): void {
  const workspace = program.command("workspace").description("choose the folders that tools may work in");
  workspace
    .command("add")
    .description("let tools work in a folder, and read its .mcp.json")
    .argument("[folder]", "the folder", ".")
    .action(async (folder: string) => (await work()).add(folder));
  workspace
    .command("remove")
    .description("take a folder off the list; its files stay")
    .argument("[folder]", "the folder", ".")
    .action(async (folder: string) => (await work()).remove(folder));
  workspace
    .command("list")
    .description("show the folders")
    .option("--json", "print one line: an array of {folder, missing}")
    .action(async (flags: { json?: boolean }) => (await work()).list(flags));
}
