import { type CommandResults, HearthError } from "@mnemo/ipc-protocol";
import { client, paired } from "../../app/hearth.js";
import { navigate } from "../../app/route.js";
import { searchMemory } from "../../memory/searches.js";
import { hangUp } from "../../voice/state.js";
import { show } from "../state/store.js";
import { chooseFiles } from "./attachments.js";
import { send } from "./outbox.js";

export interface SlashCommand {
  name: string;
  /** Its argument as help shows it, in brackets if it may be left out. */
  argument?: string;
  summary: string;
  /** What it throws is shown in the transcript. */
  run(argument: string): unknown;
}

export const usage = ({ name, argument }: SlashCommand): string =>
  `/${name}${argument ? ` ${argument}` : ""}`;

export const badCommand = (message: string, hint: string): HearthError =>
  new HearthError({ code: "bad_command", message, hint });

const MODES = ["ask", "auto", "plan"] as const;

const KEYS = [
  ["Enter", "Send; on a touch screen, a new line"],
  ["Shift+Enter", "A new line"],
  ["Esc", "Stop the reply"],
] as const;

export const COMMANDS: readonly SlashCommand[] = [
  {
    name: "help",
    summary: "List the commands and keys",
    run() {
      const commands = COMMANDS.map((command) => [usage(command), command.summary] as const);
      show({ kind: "table", title: "Commands and keys", rows: [...commands, ...KEYS] });
    },
  },
  { name: "retry", summary: "Answer the last message again", run: () => client.command({ name: "retry" }) },
  {
    name: "new",
    summary: "Clear the model's context and keep the memory",
    run: () => client.command({ name: "new" }),
  },
  {
    name: "model",
    argument: "[NAME]",
    summary: "Switch the model or provider",
    async run(choice) {
      if (!choice) return navigate("settings");
      const { provider, model } = await client.command({ name: "model", choice });
      show({ kind: "note", text: `Now using ${model ?? provider}.` });
    },
  },
  { name: "search", argument: "[WORDS]", summary: "Search memory", run: searchMemory },
  { name: "attach", summary: "Send images or text files with your next message", run: chooseFiles },
  {
    name: "permissions",
    get argument() {
      return paired.value ? undefined : "[MODE]";
    },
    get summary() {
      return paired.value ? "Show the rules" : "Show the rules, or switch to ask, auto or plan";
    },
    async run(argument) {
      const mode = MODES.find((each) => each === argument.toLowerCase());
      if (argument && !mode)
        throw badCommand(`There is no mode ${argument}.`, "The modes are ask, auto and plan.");
      const now = await client.command({ name: "permissions", mode });
      const rules = (["deny", "allow", "session"] as const).flatMap((list) =>
        now[list].map((rule) => [list, rule] as const),
      );
      show({ kind: "table", title: "Permissions", rows: [["mode", now.mode], ...rules] });
    },
  },
  { name: "tools", summary: "Open the servers and their tools", run: () => navigate("tools") },
  { name: "recipe", summary: "Open the recipes", run: () => navigate("tools", { tab: "recipes" }) },
  { name: "usage", summary: "Open the cost by day", run: () => navigate("settings") },
  {
    name: "key",
    summary: "Open the settings, where a key is entered unseen",
    run: () => navigate("settings"),
  },
];

const word = (name: string): string => name.replace(/\s+/g, "-");

/** Our own commands, then each prompt of each server. The colon keeps a prompt from standing in for one of ours. */
export const commandsWith = (servers: CommandResults["tools"]["servers"] = []): SlashCommand[] => [
  ...COMMANDS,
  ...servers.flatMap(({ name: server, prompts }) =>
    prompts.map(
      (prompt): SlashCommand => ({
        name: `${word(server)}:${word(prompt.name)}`.toLowerCase(),
        argument: prompt.arguments
          .map(({ name, required }) => (required ? word(name) : `[${word(name)}]`).toUpperCase())
          .join(" "),
        summary: prompt.description,
        async run(typed) {
          const { text } = await client.command({
            name: "prompt",
            server,
            prompt: prompt.name,
            arguments: typed,
          });
          await hangUp();
          send({ content: text });
        },
      }),
    ),
  ),
];
