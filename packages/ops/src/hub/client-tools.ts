import { type Home, MnemoError, toMnemoError } from "@mnemo/home";
import type { ClientToolResult, HearthClient } from "@mnemo/ipc-protocol";
import { renderReturned } from "@mnemo/mcp-client/internal";
import type { ClientTool, Registration } from "@mnemo/mcp-gateway";
import { connectAsGateway } from "../serving/ask-hearth.js";

/** The hub's longest wait. After it a call becomes a task, which a client that sees only a puppet's tools cannot fetch. */
const LONGEST_WAIT_MS = 600_000;

/** Makes a client of the hub a frontend of the hearth, so that its tools are in the registry like any frontend's. */
export async function registerWithHearth(
  home: Home,
  clientId: string,
  tools: ClientTool[],
): Promise<Registration> {
  // The prefix keeps it from the rules that were written for a frontend that holds the hearth's own token.
  const client = await connectAsGateway(home, { device: `cmcp-${clientId}` });
  try {
    const routes = await registerAll(client, tools);
    return {
      accepted: [...routes.keys()],
      route: (name, args) => ({
        name: "execute_tool",
        arguments: { ...routes.get(name), args, timeout_ms: LONGEST_WAIT_MS },
      }),
      withdraw: () => client.close(),
    };
  } catch (error) {
    client.close();
    throw error;
  }
}

/** By each tool's own name, where the hub finds it. Of those that are respelt alike, only the first is taken. */
async function registerAll(
  client: HearthClient,
  tools: ClientTool[],
): Promise<Map<string, { server: string; tool: string }>> {
  const taken = new Map<string, { own: string; full: string }>();
  for (const { name: own, description, inputSchema, run } of tools) {
    const name = own.replace(/[^\w-]/g, "_").slice(0, 64);
    if (taken.has(name)) continue;
    const full = await client
      .registerTool({
        name,
        description,
        parameters: inputSchema,
        async run(args, signal) {
          const { text, isError, images = [] } = await renderReturned(await run(args, signal));
          return { text, isError, images: [...images] as ClientToolResult["images"] };
        },
      })
      .catch((cause) => {
        const { message, code, hint } = toMnemoError(cause);
        throw new MnemoError(`The tool ${JSON.stringify(own)} was refused. ${message}`, {
          code,
          hint,
          cause,
        });
      });
    taken.set(name, { own, full });
  }
  const { tools: listed } = await client.command({ name: "frontend_tools" });
  const servers = new Map(listed.map(({ name, server }) => [name, server]));
  return new Map([...taken].map(([tool, { own, full }]) => [own, { server: servers.get(full) ?? "", tool }]));
}
