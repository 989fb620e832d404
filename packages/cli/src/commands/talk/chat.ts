import type { Command } from "commander";
import type { ChatFlags } from "../../chat/open.js";
import { addPermissionFlags } from "../../flags/permissions.js";
import { collect, parseName } from "../../flags/values.js";

const EXAMPLES = `
Examples:
  mnemo                                 open the chat
  mnemo -p "When is the dentist?"       one turn, with the reply on stdout
  git diff | mnemo -p "Review this"     the prompt, then the piped text`;

export function addChat(program: Command): void {
  program.addHelpText("after", EXAMPLES);
  addPermissionFlags(program.command("chat"))
    .description("talk to mnemo, starting a hearth if none runs (the default)")
    .option("-p, --prompt [text]", "send one turn, joined with any piped input, and print the reply")
    .option("--stdin", "wait for piped input however long it takes to begin")
    .option("--no-save", "keep that turn and its reply out of memory")
    .option("--attach <file>", "send an image or a text file with that turn (repeatable)", collect)
    .option("--person <name>", "who is speaking", parseName)
    .addHelpText("after", EXAMPLES)
    .allowExcessArguments()
    .action(async (options: ChatFlags, command: Command) => {
      // The prompt may be unquoted, or stand after another option.
      if (command.args.length > 0) {
        if (options.prompt === undefined) command.error('error: a prompt needs -p, as in mnemo -p "Hello"');
        options.prompt = [...(options.prompt === true ? [] : [options.prompt]), ...command.args].join(" ");
      }
      if (options.prompt !== undefined || options.stdin || !process.stdin.isTTY) {
        return (await import("../../print/print.js")).printTurn(options);
      }
      if (!options.save) command.error("error: --no-save needs -p or piped input");
      if (options.attach) command.error("error: --attach needs -p or piped input; in the chat, use /attach");
      if (!process.stdout.isTTY) command.error("error: the chat needs a terminal; for plain output, use -p");
      await (await import("../../chat/open.js")).openChat(options);
    });
}

/**
 * Makes `chat` the default command. Commander's own way would take a mistyped command for an argument of `chat`,
 * and a prompt such as "- milk" for an option.
 */
export function defaultToChat(words: string[]): string[] {
  const [first] = words;
  const implied = first === undefined || (first.startsWith("-") && !/^(-h|--help|-V|--version)$/.test(first));
  const all = implied ? ["chat", ...words] : words;
  const at = all.findIndex((word) => word === "-p" || word === "--prompt");
  const text = all[at + 1];
  if (all[0] !== "chat" || at === -1 || text === undefined || /^--?[a-z][\w-]*(=|$)/i.test(text)) return all;
  return all.toSpliced(at, 2, `--prompt=${text}`);
}
