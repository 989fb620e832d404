import { oneLine } from "../../text.js";
import type { ServerInfo } from "../state.js";
import { type SlashCommand, sendMessage } from "./command.js";

const word = (name: string): string => oneLine(name).replaceAll(" ", "-").replace(/\p{C}/gu, "");

/** Each prompt of each server, as `/server:prompt`. The colon keeps one from standing in for a command of ours. */
export const promptCommands = (servers: readonly ServerInfo[]): SlashCommand[] =>
  servers.flatMap(({ name: server, prompts }) =>
    prompts.map((prompt): SlashCommand => {
      const names = prompt.arguments.map(({ name, required }) =>
        required ? word(name).toUpperCase() : `[${word(name).toUpperCase()}]`,
      );
      return {
        name: `${word(server)}:${word(prompt.name)}`.toLowerCase(),
        argument: names.join(" ") || undefined,
        summary: prompt.description,
        async run(typed, frontend) {
          const { text } = await frontend.session.command({
            name: "prompt",
            server,
            prompt: prompt.name,
            arguments: typed,
          });
          await sendMessage(text, frontend);
        },
      };
    }),
  );
