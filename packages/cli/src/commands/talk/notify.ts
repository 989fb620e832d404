import type { Command } from "commander";

export function addNotify(program: Command): void {
  const notify = program
    .command("notify")
    .description("add an event to the inbox, which the model sees with your next turn")
    .argument("<text...>", "what happened, or - to read it from standard input")
    .option("--source <name>", "what it comes from, such as backup")
    .action(async (words: string[], options: { source?: string }) => {
      const text = words.join(" ");
      if (text.trim() === "") notify.error("error: give some text, or - to read it from standard input");
      await (await import("../../inbox/notify.js")).notify(text, options.source);
    });
}
