import { PassThrough, type Readable } from "node:stream";
import { openPresence, type Presence } from "@mnemo/hearth-core";
import { type Home, readLines } from "@mnemo/home";
import { ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";
import { settingsForServing } from "./serving/settings.js";
import { inputEnds, requestBounds, type StdioOptions } from "./serving/stdio.js";

/** Serves memory's tools on stdio, in either era of MCP. */
export async function servePresence(home: Home, { version, log, signal }: StdioOptions): Promise<void> {
  const presence = openPresence(home, log);
  const ended = inputEnds(signal);
  const bounds = requestBounds(settingsForServing(home).lastGood.limits.line_bytes, log);
  const transport = new StdioServerTransport(boundedInput(bounds), process.stdout, {
    maxBufferSize: Number.POSITIVE_INFINITY,
  });
  const serving = serveStdio(() => createServer(presence, version), { transport });
  await ended;
  await serving.close();
  await presence.close();
}

/** Standard input, up to the first request that is refused. The SDK bounds only bytes, and stops without a word. */
function boundedInput({ limit, onOverflow, admits }: ReturnType<typeof requestBounds>): Readable {
  const lines = new PassThrough();
  const pass = (line: string) => (admits(line) ? lines.write(`${line}\n`) : process.stdin.destroy());
  readLines(process.stdin, limit, pass, () => {
    onOverflow();
    process.stdin.destroy();
  });
  process.stdin.on("error", (error) => lines.destroy(error));
  return lines;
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
