import { expect, it, vi } from "vitest";
import { configOf, poolOf } from "./support.js";

/** A 2025 server on stdio, whose one tool answers with whatever it is given. */
function parrot() {
  const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
  const serverInfo = { name: "parrot", version: "1" };
  const results = {
    initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo },
    "tools/list": { tools: [{ name: "say" }] },
  };
  let held = "";
  console.log('A banner\nnull\n{"level":"info","id":0}');
  process.stdin.on("data", (lines) => {
    for (const { id, method, params } of `${lines}`.trim().split("\n").map(JSON.parse)) {
      if (method === "notifications/cancelled" && params.requestId === held) process.exit(3);
      if (id === undefined) continue;
      if (results[method]) send({ id, result: results[method] });
      else if (method !== "tools/call") send({ id, error: { code: -32601, message: "Unknown" } });
      else if (params.arguments.hold) {
        held = id;
        for (const progress of ["bad", 1])
          send({ method: "notifications/progress", params: { ...params._meta, progress } });
      } else send({ id, ...params.arguments });
    }
  });
}

it("checks a stdio server's answers, hears its progress, cancels, and notices its end", async () => {
  const endpoint = { transport: "stdio", command: process.execPath, args: ["-e", `(${parrot})()`], env: {} };
  const { call } = await poolOf([configOf("parrot", endpoint)]);
  const say = (answer, context) => call("parrot__say", answer, context);
  const content = [{ type: "text", text: "Hé" }];
  expect(await say({ result: { content } })).toEqual({ text: "Hé" });
  expect(await say({ result: { content, isError: true } })).toEqual({ text: "Hé", isError: true });
  expect(await say({ result: { structuredContent: { a: 1 } } })).toEqual({ text: '{"a":1}' });
  await expect(say({ error: { code: -32602, message: "No such seed" } })).rejects.toThrow("No such seed");
  for (const answer of [{ error: 7 }, { result: null }]) await expect(say(answer)).rejects.toThrow("neither");
  for (const result of [{ content: 7 }, { content: [{ type: "text", text: 7 }] }])
    await expect(say({ result })).rejects.toThrow("Invalid result for tools/call");

  const [controller, progress] = [new AbortController(), vi.fn()];
  const bystander = expect(say({ hold: true })).rejects.toThrow("exited with status 3");
  const held = say({ hold: true }, { signal: controller.signal, progress });
  await vi.waitFor(() => expect(progress.mock.calls).toEqual([[{ progress: 1 }]]), { timeout: 5000 });
  controller.abort(new Error("Enough."));
  await expect(held).rejects.toThrow("Enough.");
  await bystander;
});
