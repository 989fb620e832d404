import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { serve } from "../../support/gateway-command.js";
import { CAPPED, MiB, OBLIGING_SERVER, padded, times } from "../../support/limits.js";
import { installation } from "../../support/mnemo.js";

const wide = (parts) => ({ properties: Object.fromEntries(times(parts - 1, (n) => [`p${n}`, {}])) });
const deep = (depth) => (depth ? { properties: { p: deep(depth - 1) } } : {});
const SCHEMAS = {
  sized: {},
  many: {},
  wide: wide(5000),
  wider: wide(5001),
  deep: deep(64),
  deeper: deep(65),
};
const tools = Object.entries(SCHEMAS).map(([name, schema]) => ({
  name,
  inputSchema: { type: "object", ...schema },
}));

/** Answers as the obliging server does. */
function answer({ id, method, params }) {
  const reply = (fields) => JSON.stringify({ jsonrpc: "2.0", id, ...fields });
  if (method === "initialize")
    return reply({ result: { ...params, capabilities: { tools: {} }, serverInfo: params.clientInfo } });
  if (method === "tools/list") return reply({ result: { tools } });
  if (method !== "tools/call") return reply({ error: { code: -32601, message: "Method not found" } });
  const { bytes, parts } = params.arguments;
  if (bytes) return padded(bytes, (text) => reply({ result: { content: [{ type: "text", text }] } }));
  const all = Array(parts - 11).fill({});
  return reply({ result: { content: [], structuredContent: { all } } });
}

const overHttp =
  (type, frame = (text) => text) =>
  async () => ({
    url: await serve(async (request, response) => {
      const message = await json(request).catch(() => {});
      if (message?.id === undefined) return response.writeHead(message ? 202 : 405).end();
      response.writeHead(200, { "content-type": type }).end(frame(answer(message)));
    }),
  });

async function overWebSocket() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 }).on("connection", (socket) =>
    socket
      .on("error", () => {})
      .on("message", (data) => {
        const message = JSON.parse(data);
        if (message.id !== undefined) socket.send(answer(message));
      }),
  );
  onTestFinished(() => server.close());
  await once(server, "listening");
  return { url: `ws://127.0.0.1:${server.address().port}` };
}

it.each([
  ["stdio", () => ({ command: OBLIGING_SERVER[0], args: OBLIGING_SERVER.slice(1) })],
  ["HTTP", overHttp("application/json")],
  ["events", overHttp("text/event-stream", (text) => `data: ${text}\n\n`)],
  ["WebSocket", overWebSocket],
])("holds the limits on a server's message over %s", async (_, start) => {
  const { run, home } = installation(CAPPED);
  writeFileSync(home.path("mcp.json"), JSON.stringify({ mcpServers: { tried: await start() } }));
  for (const [tool, unit, limit, refusal] of [
    ["sized", "bytes", 16 * MiB, "over 16 MiB"],
    ["many", "parts", 500_000, "over 500000 lists"],
  ]) {
    const call = (size) =>
      run(["mcp", "call", "tried", tool, JSON.stringify({ [unit]: size })], { stdout: "ignore" });
    const [at, past] = await Promise.all([call(limit), call(limit + 1)]);
    expect(at.exitCode, at.stderr).toBe(0);
    expect(past).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(refusal) });
  }
});

it("leaves out a tool whose schema is too large or too deep, and says why", async () => {
  const { run, home } = installation(CAPPED);
  const tried = await overHttp("application/json")();
  writeFileSync(home.path("mcp.json"), JSON.stringify({ mcpServers: { tried } }));
  const [listed] = JSON.parse((await run(["mcp", "list", "--json"])).stdout);
  expect(listed.tools).toHaveLength(4);
  expect(JSON.stringify(listed.dropped)).toMatch(/wider.*5000 parts.*deeper.*64 deep/);
});
