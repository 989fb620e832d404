import { splitLines } from "@mnemo/home/internal/portable";
import { InMemoryTransport } from "@modelcontextprotocol/client";
import { toNodeHandler } from "@modelcontextprotocol/node";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import * as z from "zod";
import { parseEntry, transportOf } from "../../mcp-client/src/config/entry.js";
import { configOf, listen, poolOf } from "../../mcp-client/test/support.js";
import { textOf } from "../src/commands/http/body.js";
import {
  CommandRegistry,
  HttpClientChannel,
  HttpServerChannel,
  MessagePortChannel,
} from "../src/commands.js";
import { McpClientChannel, McpServerChannel } from "../src/commands-mcp.js";

const headers = { authorization: "Bearer open-sesame" };
const add = {
  description: "Adds.",
  request: z.object({ a: z.number(), b: z.number() }),
  response: z.number(),
};

function registry(options) {
  const made = new CommandRegistry(options);
  onTestFinished(() => made.close());
  return made;
}

const service = () =>
  registry({ commands: { "math.add": add } })
    .registerCommand("math.add", ({ a, b }) => a + b)
    .registerCommand("fail", () => Promise.reject(new Error("Out of cheese.")))
    .registerCommand("hang", () => new Promise(() => {}))
    .registerCommand("_own", () => "private");

async function serve(far = service()) {
  const channel = new HttpServerChannel({ id: "http", token: "open-sesame" });
  await far.registerChannel(channel);
  const { url, http } = await listen(toNodeHandler(channel));
  return { http, baseUrl: new URL(url).origin };
}

const channels = {
  async port(far, options) {
    const { port1, port2 } = new MessageChannel();
    await far.registerChannel(new MessagePortChannel({ id: "near", port: port1 }));
    return new MessagePortChannel({ ...options, port: port2 });
  },
  http: async (far, options) => new HttpClientChannel({ ...options, ...(await serve(far)), headers }),
  async mcp(far, options) {
    const [one, transport] = InMemoryTransport.createLinkedPair();
    await far.registerChannel(new McpServerChannel({ id: "near", transport: one }));
    return new McpClientChannel({ ...options, transport });
  },
};

describe.each(Object.keys(channels))("over %s", (kind) => {
  async function connect(options = {}, near = registry()) {
    const far = service();
    await near.registerChannel(await channels[kind](far, { id: "far", commandPrefix: "far", ...options }));
    return { near, far };
  }

  it("discovers public commands under the prefix, and carries results and failures", async () => {
    const { near } = await connect();
    expect(await near.executeCommand("far.math.add", { a: 2, b: 3 })).toBe(5);
    expect(await near.listCommands()).toMatchObject([
      {
        id: "far.math.add",
        description: "Adds.",
        channelId: "far",
        schema: { request: { required: ["a", "b"] } },
      },
      { id: "far.fail" },
      { id: "far.hang" },
    ]);
    await expect(near.executeCommand("far.math.add", { a: 2 })).rejects.toThrow(/request of math.add.*at b/s);
    await expect(near.executeCommand("far.fail")).rejects.toThrow("Out of cheese.");
    await expect(near.executeCommand("far._own")).rejects.toMatchObject({ code: "not_found" });
  });

  it("lets no remote command take a local one's id", async () => {
    const { near } = await connect(
      {},
      registry().registerCommand("far.fail", () => "mine"),
    );
    await near.listCommands();
    expect(await near.executeCommand("far.fail")).toBe("mine");
  });

  it("fails a call in flight when the far side closes", async () => {
    const { near, far } = await connect();
    const started = new Promise((resolve) =>
      vi.spyOn(add.request, "safeParseAsync").mockImplementationOnce(() => new Promise(resolve)),
    );
    const call = near.executeCommand("far.math.add", {}).catch((error) => error);
    await started;
    await far.close();
    expect(await call).toMatchObject({ code: "channel_disconnected" });
  });

  it("gives up at the time-out", async () => {
    const { near } = await connect({ timeout: 5000 });
    await near.listCommands();
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    const call = near.executeCommand("far.hang").catch((error) => error);
    vi.advanceTimersByTime(5000);
    vi.useRealTimers();
    expect(await call).toMatchObject({ code: "timeout" });
  });
});

it("tells a peer of a late command, and passes on others' only when it relays", async () => {
  for (const relay of [false, true]) {
    const [far, middle, near] = [service(), registry({ relay }), registry()];
    await middle.registerChannel(await channels.port(far, { id: "far" }));
    await middle.listCommands();
    far.registerCommand("late", () => "here");
    await vi.waitFor(async () => expect(await middle.executeCommand("late")).toBe("here"), { interval: 2 });
    await near.registerChannel(await channels.http(middle, { id: "middle" }));
    expect(await near.executeCommand("late").catch(({ code }) => code)).toBe(relay ? "here" : "not_found");
  }
});

it("runs middleware in order, and lets it try again", async () => {
  const { baseUrl } = await serve();
  const near = registry();
  await expect(near.registerChannel(new HttpClientChannel({ id: "api", baseUrl }))).rejects.toThrow(
    "HTTP 401",
  );
  const tokens = ["stale", "open-sesame"];
  const channel = new HttpClientChannel({ id: "api", baseUrl })
    .use((_, next) => next().catch(next))
    .use((context, next) => {
      context.headers.set("authorization", `Bearer ${tokens.shift()}`);
      return next();
    });
  await near.registerChannel(channel);
  expect(await near.listCommands()).toHaveLength(3);
});

it("answers HTTP in the documented form", async () => {
  const { baseUrl } = await serve();
  const post = (body) =>
    fetch(`${baseUrl}/cmd`, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  expect(await (await fetch(`${baseUrl}/cmds.json`, { headers })).json()).toMatchObject({
    cmdschema: "1.0.0",
    commands: [{ id: "math.add", schema: { response: { type: "number" } } }, {}, {}],
  });
  expect((await post({ id: "1" })).status).toBe(400);
  expect((await post({ id: "1", type: "event", eventId: "x" })).status).toBe(403);
  await post({ id: "1", type: "list.commands.response", thid: "1", commands: [{ id: "planted" }] });
  const run = async (commandId, request) =>
    (await post({ id: "1", type: "execute.command.request", commandId, request })).json();
  expect(
    await Promise.all([run("math.add", { a: 1, b: 1 }), run("math.add"), run("_own"), run("planted")]),
  ).toMatchObject([
    { type: "execute.command.response", thid: "1", response: { ok: true, result: 2 } },
    ...["invalid_request", "not_found", "not_found"].map((code) => ({ response: { error: { code } } })),
  ]);
});

it("reads the same lines however the bytes are split", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.json({ stringUnit: "grapheme" }), { minLength: 1 }),
      fc.nat(9),
      async (lines, size) => {
        const bytes = Buffer.from(lines.join("\n"));
        const body = new ReadableStream({
          start(controller) {
            for (let at = 0; at < bytes.length; at += size + 1)
              controller.enqueue(bytes.subarray(at, at + size + 1));
            controller.close();
          },
        });
        const read = [];
        for await (const line of splitLines(textOf(body))) read.push(line);
        expect(read).toEqual(lines);
      },
    ),
    { seed: 1, numRuns: 25 },
  ));

it("offers a /cmd service's commands as tools", async () => {
  const { baseUrl, http } = await serve();
  const url = `${baseUrl}/cmd`;
  expect(transportOf({}, url)).toBe("cmd");
  expect(transportOf({}, "http://cmd/")).toBe("http");
  expect(transportOf(parseEntry({ type: "CMD", url: baseUrl }, "here").entry, baseUrl)).toBe("cmd");

  const { call, names, pool } = await poolOf([
    configOf("api", { transport: "cmd", url, headers }),
    configOf("stranger", { transport: "cmd", url, headers: {} }),
  ]);
  expect(names().sort()).toEqual(["api__fail", "api__hang", "api__math_add"]);
  expect(await call("api__math_add", { a: 2, b: 3 })).toMatchObject({ text: "5" });
  expect(await call("api__fail")).toMatchObject({ text: "Out of cheese.", isError: true });
  expect(JSON.stringify(pool.status())).toContain("Add or correct its Authorization header.");
  http.close().closeAllConnections();
  await expect(call("api__math_add", { a: 2, b: 3 })).rejects.toThrow(/cannot be reached/);
});
