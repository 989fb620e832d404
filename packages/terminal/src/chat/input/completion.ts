import type { AutocompleteItem, AutocompleteProvider } from "@earendil-works/pi-tui";
import { parseSlashCommand, type SlashContext, slashCommands, synopsis } from "@mnemo/ipc-protocol/internal";
import { inert } from "../../lines/print.js";
import { label } from "../view/text.js";

/** Only such a text may go into the editor. */
const isPlainLine = (text: string): boolean => inert(text) === text && !/[\n\t]/.test(text);

/** Completes the names of slash commands, then their arguments. Each item's value is the whole line. */
export function completion(frontend: SlashContext): AutocompleteProvider {
  let offeredFor = "";

  async function suggest(line: string): Promise<AutocompleteItem[]> {
    const commands = slashCommands(frontend);
    if (!/\s/.test(line)) {
      return commands
        .filter(({ name }) => `/${name}`.startsWith(line.toLowerCase()))
        .map((command) => ({
          value: `/${command.name}${command.argument ? " " : ""}`,
          label: synopsis(command),
          description: label(command.summary),
        }));
    }
    const typed = parseSlashCommand(line);
    const command = commands.find(({ name }) => name === typed?.name);
    if (!typed || !command?.complete) return [];
    const choices = (await command.complete(typed.argument, frontend)).filter(isPlainLine);
    if (choices.length === 1 && choices[0] === typed.argument) return [];
    return choices
      .toSorted((a, b) => Number(b === typed.argument) - Number(a === typed.argument))
      .map((choice) => ({ value: `/${command.name} ${choice}`, label: label(choice) }));
  }

  return {
    async getSuggestions(lines, _line, column, { force }) {
      const [line = ""] = lines;
      if (lines.length > 1 || column < line.length || !line.startsWith("/")) return null;
      // Until an argument is begun, Enter must run the command and not pick a suggestion.
      if (!force && /^\S+\s+$/.test(line)) return null;
      const items = await suggest(line);
      offeredFor = line;
      return { items, prefix: line };
    },
    applyCompletion(lines, cursorLine, cursorCol, { value }) {
      // Quick typing can outrun the list.
      if (lines.join("\n") !== offeredFor) return { lines, cursorLine, cursorCol };
      return { lines: [value], cursorLine: 0, cursorCol: value.length };
    },
  };
}
