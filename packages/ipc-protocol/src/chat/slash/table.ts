import { type Frontend, type SlashCommand, synopsis } from "./command.js";
import { mcp } from "./mcp.js";
import { model } from "./model.js";
import { permissions, permissionsOnDevice } from "./permissions.js";
import { promptCommands } from "./prompts.js";
import { recipe } from "./recipe.js";
import { search } from "./search.js";
import { tools } from "./tools.js";
import { usage } from "./usage.js";

/** The slash commands of every frontend. To add one, add it here. */
const SHARED: readonly SlashCommand[] = [
  {
    name: "help",
    summary: "List the commands and keys",
    run(_, frontend) {
      const commands = builtIn(frontend).map((command) => [synopsis(command), command.summary] as const);
      const rows = [...commands, ...(frontend.keys ?? [])];
      frontend.session.show({ kind: "table", title: "Commands and keys", rows });
    },
  },
  model,
  {
    name: "retry",
    summary: "Answer the last message again",
    run: (_, { session }) => session.command({ name: "retry" }),
  },
  {
    name: "new",
    summary: "Clear the model's context and keep the memory",
    run: (_, { session }) => session.command({ name: "new" }),
  },
  search,
  tools,
  mcp,
  recipe,
  permissions,
  usage,
];

function builtIn({ session, commands = [] }: Frontend): SlashCommand[] {
  const all = [...SHARED, ...(session.state.paired ? [permissionsOnDevice] : []), ...commands];
  return [...new Map(all.map((command) => [command.name, command])).values()];
}

/** The shared commands, the frontend's own, and then the prompts of the MCP servers. */
export const slashCommands = (frontend: Frontend): SlashCommand[] => [
  ...builtIn(frontend),
  ...promptCommands(frontend.session.state.servers),
];
