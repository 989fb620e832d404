// A server on the official SDK. `node sdk-server.js legacy|modern [DELAY_MS]` serves it on stdio.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { inputRequired, Server } from "@modelcontextprotocol/server";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";

const says = (text) => ({ content: [{ type: "text", text }] });
const inputSchema = { type: "object", properties: { region: { type: "string", "x-mcp-header": "Region" } } };

/** `state` outlives one request. `notify` announces changes that do not travel on the server's own connection. */
export function createServer(state, notify) {
  const capabilities = { tools: { listChanged: true }, resources: { subscribe: true }, prompts: {} };
  const server = new Server({ name: "sdk", version: "1" }, { capabilities });
  const progress = ({ notify, _meta: { progressToken } }) =>
    notify({ method: "notifications/progress", params: { progressToken, progress: 1, total: 2 } });
  const tools = {
    locate: ({ region }) => says(region),
    interview(_, { inputResponses: given }) {
      if (given) return says(given.name.content?.name ?? given.name.action);
      const requestedSchema = { type: "object", properties: { name: { type: "string" } } };
      return inputRequired({
        inputRequests: { name: inputRequired.elicit({ message: "Who?", requestedSchema }) },
      });
    },
    compose(_, { inputResponses: given }) {
      if (given) return says(given.poem.content.text);
      const messages = [{ role: "user", content: { type: "text", text: "A poem" } }];
      return inputRequired({
        inputRequests: { poem: inputRequired.createMessage({ messages, maxTokens: 9 }) },
      });
    },
    async grow() {
      state.grown = true;
      await (notify ? notify.toolsChanged() : server.sendToolListChanged());
      return says("grown");
    },
    async wait(_, request) {
      await Promise.all([once(request.signal, "abort"), progress(request)]);
      state.cancelled = true;
      return says("cancelled");
    },
  };
  const annotations = (name) => ({ readOnlyHint: name === "locate" });
  const handlers = {
    "tools/list": () => ({
      tools: [...Object.keys(tools), ...(state.grown ? ["sprout"] : [])].map((name) => ({
        name,
        inputSchema,
        annotations: annotations(name),
      })),
    }),
    "tools/call": ({ params }, { mcpReq }) => tools[params.name](params.arguments, mcpReq),
    "resources/list": () => ({ resources: [{ name: "Plan", uri: "notes://plan" }] }),
    "resources/read": ({ params: { uri } }) => {
      if (uri !== "notes://plan") throw new Error("No such note.");
      return { contents: [{ uri, text: 'Say "hi"\nwith hunter2-hunter2' }] };
    },
    "resources/subscribe": ({ params: { uri } }) => {
      state.touch = () => server.sendResourceUpdated({ uri });
      return {};
    },
    "resources/unsubscribe": () => {
      state.touch = undefined;
      return {};
    },
    "prompts/list": () => ({ prompts: [{ name: "greet", arguments: [{ name: "who", required: true }] }] }),
    "prompts/get": ({ params }) => ({
      messages: [{ role: "user", content: { type: "text", text: `Greet ${params.arguments.who}` } }],
    }),
  };
  for (const [method, handler] of Object.entries(handlers)) server.setRequestHandler(method, handler);
  return server;
}

if (process.argv[1]?.endsWith("sdk-server.js")) {
  const [era, delay = 0] = process.argv.slice(2);
  const state = {};
  await sleep(Number(delay));
  if (era === "legacy") await createServer(state).connect(new StdioServerTransport());
  else serveStdio(() => createServer(state), { legacy: "reject" });
}
