import { Server, type Transport } from "@modelcontextprotocol/server";
import * as z from "zod";
import type { Hub } from "./hub.js";
import { type CallTool, type Pipes, shortcutTransport } from "./shortcut.js";

/** With this capability, a gateway says under the same key whose each call is. */
const CALLER = "mnemo/caller";
const meta = z
  .object({ [CALLER]: z.object({ id: z.string(), once: z.boolean().optional() }).optional() })
  .optional();

const INSTRUCTIONS =
  "This is a hub for other MCP servers. Find their tools with list_tools, and call them with execute_tool. " +
  "A result may end in a block of JSON with pending requests, fired timers and notifications.";
const FORGETFUL =
  "The hub cannot tell who you are, so this ends with the call. Send a Mnemo-Caller header, or open a session.";

const callOn =
  (hub: Hub): CallTool =>
  async (params, signal) => {
    const from = meta.safeParse(params._meta).data?.[CALLER];
    const result = await hub.call(String(params.name), params.arguments, signal, from?.id);
    if (!from?.once || !hub.release(from.id)) return result;
    return { content: [{ type: "text", text: FORGETFUL }], isError: true };
  };

/** A stdio transport for `hubServer`, which takes the quick way to the hub for tool calls. */
export const hubTransport = (hub: Hub, pipes: Pipes): Transport => shortcutTransport(pipes, callOn(hub));

export function hubServer(hub: Hub, version: string): Server {
  const server = new Server(
    { name: "mnemo-hub", version },
    { capabilities: { tools: {}, experimental: { [CALLER]: {} } }, instructions: INSTRUCTIONS },
  );
  server.setRequestHandler("tools/list", () => ({
    tools: hub.specs.map(({ name, description, parameters }) => ({
      name,
      description,
      inputSchema: { ...parameters, type: "object" as const },
    })),
  }));
  server.setRequestHandler("tools/call", ({ params }, { mcpReq }) => callOn(hub)(params, mcpReq.signal));
  server.fallbackNotificationHandler = async ({ method, params }) => {
    if (method === "notifications/mnemo/caller_left") hub.release(String(params?.id));
  };
  return server;
}
