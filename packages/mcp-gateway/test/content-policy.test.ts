import { describe, expect, it } from "vitest";
import { fixtureServer } from "../../../test/support/gateway-command.js";
import { eventually, modern, open, send, session } from "./support.js";

const URI = "test://watched-resource";
const REQUESTS = [
  ["resources/read", { uri: URI }, "read_resource"],
  ["prompts/get", { name: "test_simple_prompt" }, "get_prompt"],
  [
    "completion/complete",
    { ref: { type: "ref/prompt", name: "test_simple_prompt" }, argument: { name: "a", value: "" } },
    "complete_argument",
  ],
] as const;
const NO = { allowed: false, reason: "No." };

const fixture = (era) => {
  const [command, ...args] = fixtureServer(era);
  return { command, args };
};

describe.each(["legacy", "modern"])("a %s server's resources and prompts", (era) => {
  it("are served to clients of either era only when authorized, and audited", async () => {
    let verdict: object = NO;
    const asked = [];
    const authorize = async ({ signal, ...call }) => asked.push(call) && verdict;
    const { url, audited } = await open({
      backend: fixture(era),
      authorize,
      hides: (list) => list === "list_prompts",
    });
    const old = await session(url);
    const current = (method, params = {}) =>
      modern(url, method, params, {}, { "mcp-name": params.name ?? params.uri }).answer;
    const listen = () =>
      modern(url, "subscriptions/listen", { notifications: { resourceSubscriptions: [URI] } });
    const acknowledged = (stream) => eventually(() => stream.messages[0].params.notifications);

    for (const ask of [old.ask, current]) {
      for (const [method, params, tool] of REQUESTS) {
        verdict = NO;
        expect((await ask(method, params)).error.message).toBe("No.");
        verdict = { allowed: true };
        expect(await ask(method, params)).toHaveProperty("result");
        expect(asked.at(-1)).toEqual({ method, tool, arguments: params });
        expect(audited.slice(-2)).toMatchObject([
          { tool, arguments: params, outcome: "denied" },
          { tool, outcome: "ok" },
        ]);
      }
      verdict = NO;
      expect((await ask("vendor/dump", { all: true })).error.message).toBe("No.");
      expect(asked.at(-1)).toMatchObject({
        tool: "mcp_request",
        arguments: { method: "vendor/dump", params: { all: true } },
      });
      expect((await ask("prompts/list")).result.prompts).toEqual([]);
      expect((await ask("resources/list")).result.resources).not.toEqual([]);
    }

    expect((await old.ask("resources/subscribe", { uri: URI })).error.message).toBe("No.");
    expect(await acknowledged(listen())).toEqual({});
    verdict = { allowed: true };
    expect((await old.ask("resources/subscribe", { uri: URI })).result).toEqual({});
    expect(await acknowledged(listen())).toEqual({ resourceSubscriptions: [URI] });
    expect(audited.slice(-4).map(({ tool, outcome }) => `${tool} ${outcome}`)).toEqual(
      ["denied", "denied", "ok", "ok"].map((outcome) => `subscribe_resource ${outcome}`),
    );

    verdict = {
      allowed: true,
      review: async ({ text }) => (text.includes("subscribe to") ? "Withheld." : undefined),
    };
    expect((await old.ask("resources/read", { uri: URI })).error.message).toBe("Withheld.");
  });
});

it("judges a batch and the SSE transport too, and sends the server only what was judged", async () => {
  const authorize = async ({ tool, arguments: values }) =>
    tool === "state" || values.uri === "test://open" ? { allowed: true } : NO;
  const { url } = await open({ authorize });
  const read = (params) => ({ jsonrpc: "2.0", id: 1, method: "resources/read", params });
  const client = await session(url, {}, "2025-03-26");
  expect((await client.post(JSON.stringify([read({ uri: URI })])).answer).error.message).toBe("No.");

  const stream = send(url.replace("/mcp", "/sse"), undefined, {}, "GET");
  const path = await eventually(() => /^data: (\/.*)$/m.exec(stream.text)[1]);
  send(new URL(path, url).href, read({ uri: URI }));
  await eventually(() => expect(stream.text).toContain('"message":"No."'));

  expect((await client.ask("resources/read", { uri: ["test://open"] })).error.code).toBe(-32602);
  await client.ask("resources/read", { uri: "test://open", URI });
  const { received } = await client.call("state");
  expect(received.filter(({ method }) => method === "resources/read").map(({ params }) => params)).toEqual([
    { uri: "test://open" },
  ]);
});

it("withdraws the question about a subscription when its listener leaves", async () => {
  const signals = [];
  const { url, audited } = await open({ authorize: ({ signal }) => new Promise(() => signals.push(signal)) });
  const stream = modern(url, "subscriptions/listen", {
    notifications: { resourceSubscriptions: [URI, "test://other"] },
  });
  await eventually(() => expect(signals).toHaveLength(1));
  stream.leave();
  await eventually(() =>
    expect(audited).toMatchObject([{ tool: "subscribe_resource", outcome: "cancelled" }]),
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});
