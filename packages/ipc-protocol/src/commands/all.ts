import * as z from "zod";
import { anchorCommands } from "./anchor.js";
import { conversationCommands } from "./conversation.js";
import type { Access } from "./define.js";
import { deviceCommands } from "./devices.js";
import { fileCommands } from "./files.js";
import { frontendToolCommands } from "./frontend-tools.js";
import { memoryCommands } from "./memory.js";
import { modelCommands } from "./models.js";
import { permissionCommands } from "./permissions.js";
import { recipeCommands } from "./recipes.js";
import { serverCommands } from "./servers.js";
import { voiceCommands } from "./voice.js";

const definitions = [
  ...conversationCommands,
  ...modelCommands,
  ...memoryCommands,
  ...anchorCommands,
  ...voiceCommands,
  ...serverCommands,
  ...permissionCommands,
  ...fileCommands,
  ...deviceCommands,
  ...recipeCommands,
  ...frontendToolCommands,
];

type Definition = (typeof definitions)[number];

/** What a frontend may ask of the hearth. */
export type Command = z.infer<Definition["schema"]>;

/** The `data` of each command's `result`. */
export type CommandResults = { [Each in Definition as Each["name"]]: z.infer<Each["result"]> };

/** Each command's definition, by its name. */
export const commands = Object.fromEntries(definitions.map((each) => [each.name, each])) as Record<
  Command["name"],
  Definition
>;

export const commandSchema: z.ZodType<Command> = z.discriminatedUnion(
  "name",
  definitions.map(({ schema }) => schema) as [Definition["schema"]],
);

/** Who may send this command, as it stands. */
export function accessOf(command: Command): Access {
  const { access } = commands[command.name];
  return typeof access === "function" ? access(command) : access;
}
