import { type Command, Option } from "commander";
import { count } from "../../flags/values.js";
import type { SearchFlags } from "../../memory/search.js";

const notes = () => import("../../memory/notes.js");

export function addMemory(program: Command): void {
  const memory = program.command("memory").description("search and look after what mnemo remembers");

  const search = memory
    .command("search")
    .description("find earlier turns, best first")
    .argument("[query...]", "words, or a question")
    .option("--limit <count>", "the most turns to show", count, 10)
    .option("--since <date>", 'only from this day, month or year on: 2026-03-10, 2026-03, "last week"')
    .option("--until <date>", "only up to the end of this day, month or year")
    .option("--person <name>", "only what this person said; or user, or agent")
    .addOption(new Option("--mode <mode>", "only what was typed, or spoken").choices(["text", "voice"]))
    .option("--observations", "search observations instead, such as the results of recipes")
    .option("--json", "print one line: an array of {id, role, person, text, ts, score}")
    .option("--stdin", "read one query a line, and answer each")
    .action(async (words: string[], flags: SearchFlags) => {
      const query = words.join(" ").trim();
      if (query && flags.stdin) search.error("error: give a query or --stdin, not both");
      if (!query && !flags.stdin && !flags.since && !flags.until)
        search.error("error: give a query, or --stdin");
      await (await import("../../memory/search.js")).search(flags.stdin ? process.stdin : query, flags);
    });

  memory
    .command("reindex")
    .description("index every turn again, and embed those that are not yet embedded")
    .action(async () => (await import("../../memory/reindex.js")).reindex());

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

  memory
    .command("attach")
    .description("search a folder of Markdown or text notes too, or list those that are attached")
    .argument("[folder]")
    .option("--json", "list the folders as one line of JSON")
    .action(async (folder: string | undefined, options: { json?: boolean }) => {
      const { attach, list } = await notes();
      await (folder === undefined ? list(options) : attach(folder, options));
    });

  memory
    .command("detach")
    .description("stop searching a folder of notes")
    .argument("<folder>")
    .action(async (folder: string) => (await notes()).detach(folder));

  const forget = memory
    .command("forget")
    .description("remove turns, and every copy of them, for good")
    .option("--id <ids...>", "the turns with these ids, which search shows")
    .option("--matching <text>", "the turns that hold this text, whatever its case, accents or spacing")
    .option("-y, --yes", "do not ask first")
    .action(async ({ id, matching, yes }: { id?: string[]; matching?: string; yes?: boolean }) => {
      if ((id === undefined) === (matching === undefined))
        forget.error("error: give either --id or --matching");
      if (matching?.trim() === "") forget.error("error: --matching needs some text");
      await (await import("../../memory/forget.js")).forget({ ids: id, matching }, yes);
    });

  memory.hook("preAction", async (_memory, action) => {
    if (action !== forget) await (await import("../../memory/unfinished.js")).finishForgetting();
  });
}
