// An MCP server on stdio that is as large, slow or talkative as its caller asks.
import { once } from "node:events";
import { createInterface } from "node:readline";

const line = (message) => JSON.stringify({ jsonrpc: "2.0", ...message });
const send = (message) => console.log(line(message));
const says = (text) => ({ content: [{ type: "text", text }] });
const released = once(process, "SIGUSR2");
const questions = new Map();

const ask = () =>
  new Promise((resolve) => {
    const id = `question-${questions.size}`;
    questions.set(id, resolve);
    send({ id, method: "sampling/createMessage", params: { messages: [], maxTokens: 1 } });
  });

const tools = {
  pid: () => says(`${process.pid}`),
  text: ({ bytes }) => says("e".repeat(bytes)),
  /** The whole message has that many bytes. */
  sized: ({ bytes }, id) => says("e".repeat(bytes - line({ id, result: says("") }).length)),
  /** The whole message has that many lists, objects and keys. */
  many: ({ parts }) => ({ content: [], structuredContent: { all: Array(parts - 11).fill({}) } }),
  /** The result has that many, as JSON. */
  result: ({ characters }) => says("e".repeat(characters - JSON.stringify(says("")).length)),
  async hold(_, __, progressToken) {
    if (progressToken) send({ method: "notifications/progress", params: { progressToken, progress: 1 } });
    await released;
    return says("released");
  },
  ask: async ({ count = 1 }) => says(JSON.stringify(await Promise.all(Array.from({ length: count }, ask)))),
  log({ texts }) {
    for (const data of texts) send({ method: "notifications/message", params: { level: "info", data } });
    return says("logged");
  },
};

const methods = {
  initialize: () => ({
    protocolVersion: "2025-06-18",
    capabilities: { tools: {}, logging: {}, resources: { subscribe: true } },
    serverInfo: { name: "obliging", version: "1" },
  }),
  "tools/list": () => ({
    tools: Object.keys(tools).map((name) => ({ name, inputSchema: { type: "object" } })),
  }),
  "tools/call": (params, id) => tools[params.name](params.arguments, id, params._meta?.progressToken),
  "resources/list": () => ({ resources: [] }),
  "resources/subscribe": () => ({}),
};

createInterface(process.stdin).on("line", async (text) => {
  const { id, method, params, result, error } = JSON.parse(text);
  if (!method) questions.get(id)(result ?? error);
  else if (id === undefined) return;
  else if (method in methods) send({ id, result: await methods[method](params, id) });
  else send({ id, error: { code: -32601, message: "Method not found" } });
});
