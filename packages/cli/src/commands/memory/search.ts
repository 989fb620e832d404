import { type Command, Option } from "commander";
import { count } from "../../flags/values.js";
import type { SearchFlags } from "../../memory/flags.js";

export function addSearch(memory: Command): void {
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
      const work = await import("../../memory/search.js");
      await work.search(flags.stdin ? process.stdin : query, flags, (problem) =>
        search.error(`error: ${problem}`),
      );
    });

  memory
    .command("reindex")
    .description("index every turn again, and embed those that are not yet embedded")
    .action(async () => (await import("../../memory/reindex.js")).reindex());
}
