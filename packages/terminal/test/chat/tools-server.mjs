import { createInterface } from "node:readline";

const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));

const results = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {}, prompts: {}, resources: {} },
    serverInfo: { name: "kitchen", version: "1" },
  }),
  "tools/list": () => ({
    tools: [{ name: "boil", description: "Boils water.", inputSchema: { type: "object" } }],
  }),
  "prompts/list": () => ({
    prompts: [
      { name: "Recipe", description: "Asks for a recipe", arguments: [{ name: "dish", required: true }] },
    ],
  }),
  "prompts/get": ({ arguments: { dish } }) => ({
    messages: [{ role: "user", content: { type: "text", text: `How do I cook ${dish}?` } }],
  }),
  "resources/list": () => ({ resources: [{ name: "Pantry", uri: "shelf://pantry" }] }),
  "resources/templates/list": () => ({ resourceTemplates: [] }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (method === "tools/call") {
    // The kettle never boils, so its progress stays on show.
    const progress = { progressToken: params._meta.progressToken, progress: 2, total: 5, message: "warming" };
    send({ method: "notifications/progress", params: progress });
  } else if (id !== undefined) {
    send(
      results[method]
        ? { id, result: results[method](params) }
        : { id, error: { code: -32601, message: "No." } },
    );
  }
}
