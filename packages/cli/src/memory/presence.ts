import { openPresence, type Presence } from "@mnemo/hearth-core";
import { openHome } from "@mnemo/home";
import { ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { tell } from "../terminal/output.js";
import { version } from "../version.js";

/** Serves memory's tools on stdio, in either era of MCP, until the input ends or a signal comes. */
export async function servePresence(): Promise<void> {
  const presence = openPresence(openHome(), (message) => tell(`mnemo: ${message}`));
  if (process.stdin.isTTY) tell("This is an MCP server, for another program to start. Ctrl+C ends it.");
  const ended = new Promise((resolve) => {
    process.stdin.once("end", resolve).once("close", resolve);
    process.once("SIGINT", resolve).once("SIGTERM", resolve);
  });
  const serving = serveStdio(() => createServer(presence));
  await ended;
  await serving.close();
  await presence.close();
}

function createServer(presence: Presence): Server {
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
