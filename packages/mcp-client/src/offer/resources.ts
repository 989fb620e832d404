import { defineTool, type Tool, type ToolResult } from "@mnemo/tools";
import { checkReadable } from "@mnemo/tools/internal/light";
import * as z from "zod";
import type { RequestOrigin } from "../connection/calls.js";
import type { McpConnection } from "../connection/connection.js";
import { renderResource } from "../results/render.js";

const listInput = z.object({ server: z.string().optional() });
const readInput = z.object({ server: z.string(), uri: z.string() });

const hasResources = ({ client }: McpConnection): boolean =>
  Boolean(client?.getServerCapabilities()?.resources);

export function resourcesOf({ catalog }: McpConnection): { uri: string; description: string }[] {
  return [...catalog.resources, ...catalog.templates.map((item) => ({ ...item, uri: item.uriTemplate }))].map(
    ({ uri, name, description }) => ({ uri, description: description ? `${name}: ${description}` : name }),
  );
}

export async function readResource(
  connection: McpConnection,
  uri: string,
  signal: AbortSignal,
  caller?: RequestOrigin,
): Promise<ToolResult> {
  return renderResource(
    await connection.request(signal, caller, (client, options) =>
      client.readResource({ uri }, { ...options, cacheMode: "bypass" }),
    ),
  );
}

/** Two tools for the resources of all servers, or none when no server has any. */
export function resourceTools(connections: readonly McpConnection[]): Tool[] {
  const holders = connections.filter((connection) => resourcesOf(connection).length > 0);
  if (holders.length === 0) return [];
  const servers = holders.map(({ config }) => config.name).join(", ");
  const holder = (server: string): McpConnection => {
    const found = connections.filter(hasResources).find(({ config }) => config.name === server);
    if (found) return found;
    throw new Error(`No server ${server} has resources. These do: ${servers}.`);
  };
  const lines = (connection: McpConnection): string[] =>
    resourcesOf(connection).map((item) => JSON.stringify({ server: connection.config.name, ...item }));
  return [
    defineTool({
      name: "list_resources",
      description: `Lists the resources and URI templates of MCP servers: ${servers}.`,
      input: listInput,
      run: ({ server }, _signal, { forbids }) =>
        (server ? [holder(server)] : holders)
          .filter(({ config }) => !forbids?.(`${config.name}__list_resources`))
          .flatMap(lines)
          .join("\n") || "It lists none.",
    }),
    defineTool({
      name: "read_resource",
      description: "Reads a resource from an MCP server.",
      input: readInput,
      // A URI of the model's making can carry data out, and a server may do anything with it.
      inspect: ({ server }) => ({
        effect: holder(server).config.trust ? "read" : "change",
        subject: server,
        alias: `${server}__read_resource`,
      }),
      async run({ server, uri }, signal, context) {
        checkReadable(server, uri, context.forbids);
        return readResource(holder(server), uri, signal, context);
      },
    }),
  ];
}
