import type { Command } from "commander";

export function addForget(memory: Command): void {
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
