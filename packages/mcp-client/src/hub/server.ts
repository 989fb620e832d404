import { Server } from "@modelcontextprotocol/server";
import * as z from "zod";
import type { Hub } from "./hub.js";

/** A gateway that sees this capability names each call's caller, under the same key in `_meta`. */
const CALLER = "mnemo/caller";
const meta = z
  .object({ [CALLER]: z.object({ id: z.string(), once: z.boolean().optional() }).optional() })
  .optional();

const INSTRUCTIONS =
  "This is a hub for other MCP servers. Find their tools with list_tools, and call them with execute_tool. " +
  "A result may end in a block of JSON with pending requests, fired timers and notifications.";
const UNKNOWN_CALLER =
  "The hub cannot tell who you are, so this ends with the call. Send a Mnemo-Caller header, or open a session.";

/** An MCP server for one connection to the hub. */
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
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    const from = meta.safeParse(params._meta).data?.[CALLER];
    const result = await hub.call(params.name, params.arguments, mcpReq.signal, from?.id);
    if (!from?.once || !hub.release(from.id)) return result;
    return { content: [{ type: "text", text: UNKNOWN_CALLER }], isError: true };
  });
  server.fallbackNotificationHandler = async ({ method, params }) => {
    if (method === "notifications/mnemo/caller_left") hub.release(String(params?.id));
  };
  return server;
}
