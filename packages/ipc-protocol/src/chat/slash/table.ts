import { type SlashAction, type SlashCommand, type SlashContext, synopsis } from "./command.js";
import { model } from "./model.js";
import { permissions, permissionsOnDevice } from "./permissions.js";
import { promptCommands } from "./prompts.js";
import { search } from "./search.js";

/** Keeps a long command's code out of a page's first view. */
const onDemand = (load: () => Promise<{ action: SlashAction }>): SlashAction => ({
  run: async (argument, frontend) => (await load()).action.run(argument, frontend),
  complete: async (typed, frontend) => (await load()).action.complete?.(typed, frontend) ?? [],
});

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
  {
    name: "tools",
    argument: "[WORD]",
    summary: "List the tools that the model can call",
    ...onDemand(() => import("./tools.js")),
  },
  {
    name: "mcp",
    argument: "[ACTION] [SERVER]",
    summary: "Show the MCP servers, or enable, disable, reconnect or remove one",
    ...onDemand(() => import("./mcp.js")),
  },
  {
    name: "recipe",
    argument: "[FILE]",
    summary: "Run a recipe; alone, list runs and what else it does",
    ...onDemand(() => import("./recipe.js")),
  },
  permissions,
  {
    name: "usage",
    argument: "[DAYS]",
    summary: "Show tokens and cost by day and cause",
    ...onDemand(() => import("./usage.js")),
  },
];

function builtIn({ session, commands = [] }: SlashContext): SlashCommand[] {
  const all = [...SHARED, ...(session.state.paired ? [permissionsOnDevice] : []), ...commands];
  return [...new Map(all.map((command) => [command.name, command])).values()];
}

/** The shared commands, the frontend's own, and then the prompts of the MCP servers. */
export const slashCommands = (frontend: SlashContext): SlashCommand[] => [
  ...builtIn(frontend),
  ...promptCommands(frontend.session.state.servers),
];
