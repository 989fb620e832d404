import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Workspaces } from "@mnemo/tools";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { onTestFinished } from "vitest";
import { ofType } from "./support.js";

export const AUTO = '[permissions]\nmode = "auto"\n';

export const said = (text) => ({ content: [{ type: "text", text }] });

/** A server made with the official SDK, on loopback. Resolves with its URL. */
export async function serveMcp(define, options = {}) {
  const sessions = new Map();
  const http = createServer(async (request, response) => {
    let transport = sessions.get(request.headers["mcp-session-id"]);
    if (!transport) {
      transport = new StreamableHTTPServerTransport({
        sessionIdGenerator: () => crypto.randomUUID(),
        onsessioninitialized: (id) => void sessions.set(id, transport),
      });
      const server = new McpServer({ name: "test", version: "1" }, options);
      define(server);
      await server.connect(transport);
    }
    await transport.handleRequest(request, response);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void http.close().closeAllConnections());
  return `http://127.0.0.1:${http.address().port}/mcp`;
}

export const greeter = () =>
  serveMcp((server) => server.registerTool("greet", {}, () => said("Hello there")));

export const mcpJson = (mcpServers) => ({ "mcp.json": JSON.stringify({ mcpServers }) });

export async function workspaceOf({ home }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mnemo-workspace-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await new Workspaces(home).add(folder);
  return folder;
}

export const calling = (name, args = {}) => ({ calls: [{ name, arguments: args }] });

export const resultsOf = (messages) => ofType(messages, "tool_result").map(({ result }) => result);

/** The names of the tools in a request to the model, by default the latest. */
export const offered = (world, request = world.asked().at(-1)) =>
  (request.body.tools ?? []).map(
    (tool) => tool.name ?? tool.function?.name ?? tool.server_label ?? tool.type,
  );

export async function consent(frontend, choice) {
  const approval = await frontend.next("approval");
  frontend.send({ type: "consent", id: approval.id, choice });
  return approval;
}

export const finished = (frontend) => frontend.until("status", { state: "idle" });
