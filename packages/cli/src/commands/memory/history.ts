import { type Command, Option } from "commander";

export function addHistory(memory: Command): void {
  memory
    .command("import")
    .description("add a Grok, ChatGPT or Claude export, or a log, to what is remembered")
    .argument("<file>", "a ZIP, a folder, a JSON or JSON-lines file, or - for standard input")
    .option("--include-do-not-remember", "also add the conversations that ChatGPT was told not to remember")
    .option("--json", "print the counts as one line of JSON")
    .action(async (file: string, options: { json?: boolean; includeDoNotRemember?: boolean }) => {
      await (await import("../../memory/import.js")).importFrom(file, options);
    });

  memory
    .command("export")
    .description("write out the conversation and imported history")
    .argument("[file]", "where to write, if not to standard output")
    .addOption(
      new Option("--format <format>", "markdown for a .md file, else jsonl, if not given").choices([
        "jsonl",
        "markdown",
      ]),
    )
    .action(async (file: string | undefined, options: { format?: "jsonl" | "markdown" }) => {
      await (await import("../../memory/export.js")).exportTo(file, options);
    });

  memory
    .command("upload")
    .description("send history to an xAI Collection, where the model can search it")
    .option("-y, --yes", "do not ask first")
    .action(async (options: { yes?: boolean }) => {
      await (await import("../../memory/upload.js")).upload(options);
    });
}
