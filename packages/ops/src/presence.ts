import { openPresence, type Presence } from "@mnemo/hearth-core";
import type { Home } from "@mnemo/home";
import { ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
import { settingsForServing } from "./serving/settings.js";
import { type StdioOptions, serveOnStdio } from "./serving/stdio.js";

/** Serves memory's tools on stdio, in either era of MCP. */
export async function servePresence(home: Home, options: StdioOptions): Promise<void> {
  const presence = openPresence(home, options.log);
  const { line_bytes } = settingsForServing(home).lastGood.limits;
  await serveOnStdio(() => createServer(presence, options.version), line_bytes, options);
  await presence.close();
}

function createServer(presence: Presence, version: string): Server {
  const server = new Server({ name: "mnemo-presence", version }, { capabilities: { tools: {} } });
  server.setRequestHandler("tools/list", () => ({
    tools: presence.tools.map(({ name, description, parameters }) => ({
      name,
      description,
      inputSchema: { ...parameters, type: "object" as const },
    })),
  }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    if (!presence.tools.some(({ name }) => name === params.name))
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, "There is no such tool. See tools/list.");
    const { texts, isError } = await presence.call(params.name, params.arguments, mcpReq.signal);
    return { content: texts.map((text) => ({ type: "text" as const, text })), isError };
  });
  return server;
}
