import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer as createHttp } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openHome, Redactor } from "@mnemo/home";
import { nobody } from "@mnemo/tools";
import { NodeStreamableHTTPServerTransport, toNodeHandler } from "@modelcontextprotocol/node";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import { createMcpHandler } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { McpServers } from "../src/index.js";
import { createServer } from "./sdk-server.js";

export const SECRET = "hunter2-hunter2";
export const never = new AbortController().signal;

export const configOf = (name, endpoint, more = {}) => ({
  name,
  endpoint,
  source: "mcp.json",
  enabled: true,
  unapproved: false,
  trust: false,
  sandbox: false,
  ...more,
});

export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), "mnemo-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** A pool on a scratch home, once its servers have had their first try. */
export async function poolOf(configs, options = {}) {
  const home = openHome({ PATH: process.env.PATH, MNEMO_HOME: scratch(), XAI_API_KEY: SECRET });
  const pool = new McpServers({ home, redactor: () => new Redactor([SECRET]), ...options });
  onTestFinished(() => pool.close());
  pool.sync(configs);
  await pool.settled(options.settleMs ?? 25_000);
  const tool = (name) => pool.tools().find((candidate) => candidate.name === name);
  const call = (name, args = {}, { signal = never, ...context } = {}) =>
    tool(name).run(args, signal, { origin: "text", user: nobody, progress() {}, ...context });
  return { home, pool, tool, call, names: () => pool.tools().map(({ name }) => name) };
}

export async function listen(listener) {
  const http = createHttp(listener).listen(0, "127.0.0.1");
  await once(http, "listening");
  onTestFinished(() => void http.close().closeAllConnections());
  return { http, url: `http://127.0.0.1:${http.address().port}/mcp` };
}

const headers = { "X-Key": "open" };
const guarded = (listener) =>
  listen((request, response) =>
    request.headers["x-key"] === "open" ? listener(request, response) : response.writeHead(403).end(),
  );

async function websocket(serve) {
  const { http, url } = await listen();
  const verifyClient = ({ req }) =>
    req.headers["x-key"] === "open" && req.headers["sec-websocket-protocol"] === "mcp";
  const { clients } = new WebSocketServer({ server: http, verifyClient }).on("connection", (socket) => {
    const transport = {
      start: async () => void socket.on("message", (data) => transport.onmessage(JSON.parse(data))),
      send: async (message) => socket.send(JSON.stringify(message)),
      close: async () => socket.close(),
    };
    serve(transport);
  });
  const drop = () => clients.forEach((socket) => void socket.terminate());
  return { endpoint: { transport: "websocket", url: url.replace("http", "ws"), headers }, drop };
}

/** The SDK's server over each remote transport. `drop` ends every session, as a restart would. */
export const remotes = {
  async "modern HTTP"(state) {
    const handler = createMcpHandler(() => createServer(state, handler.notify), { legacy: "reject" });
    state.touch = () => handler.notify.resourceUpdated("notes://plan");
    const { http, url } = await guarded(toNodeHandler(handler));
    return { endpoint: { transport: "http", url, headers }, drop: () => http.closeAllConnections() };
  },
  async "legacy HTTP"(state) {
    const sessions = new Map();
    const { url } = await guarded(async (request, response) => {
      const id = request.headers["mcp-session-id"];
      if (id) return sessions.get(id)?.handleRequest(request, response) ?? response.writeHead(404).end();
      const transport = new NodeStreamableHTTPServerTransport({
        sessionIdGenerator: randomUUID,
        onsessioninitialized: (made) => sessions.set(made, transport),
      });
      await createServer(state).connect(transport);
      await transport.handleRequest(request, response);
    });
    return { endpoint: { transport: "http", url, headers }, drop: () => sessions.clear() };
  },
  async "SSE, found by falling back"(state) {
    let transport: SSEServerTransport;
    const { url } = await guarded((request, response) => {
      if (request.url.startsWith("/messages"))
        return transport.handlePostMessage(request, response).catch(() => {});
      if (request.method !== "GET") return response.writeHead(405).end();
      transport = new SSEServerTransport("/messages", response);
      return createServer(state).connect(transport);
    });
    return { endpoint: { transport: "http", url, headers }, drop: () => transport.close() };
  },
  "legacy WebSocket": (state) => websocket((transport) => createServer(state).connect(transport)),
  "modern WebSocket": (state) =>
    websocket((transport) => serveStdio(() => createServer(state), { transport, legacy: "reject" })),
};

/** A legacy server that sends whatever `methods` return, valid or not. */
export async function rawServer(methods, over = "http") {
  const all = {
    initialize: () => ({
      protocolVersion: "2025-06-18",
      capabilities: { tools: {} },
      serverInfo: { name: "raw", version: "1" },
    }),
    ...methods,
  };
  async function answer({ id, method, params }) {
    const reply = all[method]
      ? { result: await all[method](params) }
      : { error: { code: -32601, message: "Unknown" } };
    return { jsonrpc: "2.0", id, ...reply };
  }
  if (over === "websocket") {
    const { endpoint } = await websocket((transport) => {
      transport.onmessage = async (message) => "id" in message && transport.send(await answer(message));
      transport.start();
    });
    return endpoint;
  }
  const { url } = await listen(async (request, response) => {
    if (request.method !== "POST") return response.writeHead(405).end();
    const message = JSON.parse(Buffer.concat(await request.toArray()));
    if (message.id === undefined) return response.writeHead(202).end();
    const reply = JSON.stringify(await answer(message));
    response.writeHead(200, { "content-type": "application/json" }).end(reply);
  });
  return { transport: "http", url, headers: {} };
}
