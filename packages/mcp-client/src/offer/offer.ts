import { type Redactor, toMnemoError } from "@mnemo/home";
import { isObject, mapStrings } from "@mnemo/home/internal/portable";
import type { Action, Tool } from "@mnemo/tools";
import type { Catalog, ListedTool } from "../connection/catalog.js";
import type { McpConnection } from "../connection/connection.js";
import { renderResult } from "../results/render.js";
import type { ServerConfig } from "../server-config.js";
import { nameTools } from "./names.js";
import { adaptSchema } from "./schema.js";

const DESCRIPTION_CHARACTERS = 2048;
const INSTRUCTION_CHARACTERS = 1000;

export interface OfferedTools {
  tools: Tool[];
  dropped: (Catalog["refused"][number] & { server: string })[];
}

/** The tools of these servers, as a model gets them. */
export function offerOf(connections: readonly McpConnection[], redactor: Redactor): OfferedTools {
  const listed = connections.flatMap((connection) =>
    connection.catalog.tools
      .filter(({ name }) => isWanted(connection.config, name))
      .map((tool) => ({ connection, tool, server: connection.config.name })),
  );
  const names = nameTools(listed.map(({ server, tool }) => ({ server, tool: tool.name })));
  const dropped = connections.flatMap(({ catalog, config }) =>
    catalog.refused.map((refusal) => ({ ...refusal, server: config.name })),
  );
  const instructions = new Map(
    connections.map((connection) => [
      connection,
      redactor
        .redact(connection.client?.getInstructions() ?? "")
        .trim()
        .slice(0, INSTRUCTION_CHARACTERS),
    ]),
  );
  const tools = listed.flatMap(({ connection, tool, server }, index) => {
    try {
      return [
        {
          ...toTool(connection, tool, names[index] ?? tool.name, redactor),
          instructions: instructions.get(connection),
        },
      ];
    } catch (error) {
      dropped.push({ server, name: tool.name, reason: toMnemoError(error).message });
      return [];
    }
  });
  return { tools, dropped };
}

/** Gemini's lists may give a name with arguments after it, as in `read(path)`. */
export function isWanted({ includeTools, excludeTools }: ServerConfig, name: string): boolean {
  const names = (entry: string): boolean => entry === name || entry.startsWith(`${name}(`);
  return !excludeTools?.some(names) && (includeTools?.some(names) ?? true);
}

export const actionOf = ({ trust }: ServerConfig, { annotations }: ListedTool): Action => ({
  effect: trust && annotations?.readOnlyHint === true ? "read" : "change",
});

/** A cache of adapted schemas, since a change at one server rebuilds the tools of all. */
const adapted = new WeakMap<ListedTool, Tool["parameters"]>();

function toTool(connection: McpConnection, listed: ListedTool, name: string, redactor: Redactor): Tool {
  const { name: server } = connection.config;
  const parameters =
    adapted.get(listed) ?? mapStrings(adaptSchema(listed.inputSchema), (text) => redactor.redact(text));
  adapted.set(listed, parameters);
  const check = (args: unknown): Record<string, unknown> => {
    if (isObject(args)) return args;
    throw new Error("The arguments must be a JSON object.");
  };
  return {
    name,
    server,
    description: redactor.redact(listed.description || listed.name).slice(0, DESCRIPTION_CHARACTERS),
    parameters,
    inspect(args) {
      check(args);
      return actionOf(connection.config, listed);
    },
    run: async (args, signal, context) =>
      renderResult(await connection.callTool(listed.name, check(args), signal, context)),
  };
}
