import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { AUTHORIZED, eventually, open, TOKEN } from "./support.js";

async function commands(options = {}) {
  const gateway = await open(options);
  const at = (path, init = {}) =>
    fetch(new URL(path, gateway.url), {
      headers: { ...AUTHORIZED, "content-type": "application/json" },
      ...init,
    });
  const post = (body, init = {}) =>
    at("/cmd", { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body), ...init });
  const start = (commandId, request, init) =>
    post({ id: "7", type: "execute.command.request", commandId, request }, init);
  const run = async (commandId, request) => (await (await start(commandId, request)).json()).response;
  return { ...gateway, at, post, start, run };
}

it("lists and calls tools under the filter, policy and audit of /mcp", async () => {
  const authorize = async ({ arguments: values }) =>
    values.no ? { allowed: false, reason: "You said no." } : { allowed: true };
  const { at, post, start, run, audited } = await commands({ deny: ["crash"], authorize });
  const listed = ["echo", "hold", "state"].map((id) => ({ id, schema: {} }));
  expect(await (await at("/cmds.json")).json()).toEqual({ cmdschema: "1.0.0", commands: listed });
  expect(await (await post({ id: "1", type: "list.commands.request" })).json()).toMatchObject({
    type: "list.commands.response",
    thid: "1",
    commands: listed,
  });

  const response = await start("echo", { text: `it is ${TOKEN}` });
  expect(response.headers.get("content-type")).toBe("application/x-ndjson");
  const [line, rest] = (await response.text()).split("\n");
  expect([JSON.parse(line), rest]).toEqual([
    {
      id: expect.any(String),
      type: "execute.command.response",
      thid: "7",
      response: { ok: true, result: { text: "it is [redacted]" } },
    },
    "",
  ]);
  expect(await run("echo", { no: true })).toMatchObject({ ok: false, error: { message: "You said no." } });
  expect(await run("crash")).toMatchObject({ ok: false, error: { code: "not_found" } });
  expect(audited.map(({ tool, outcome }) => `${tool} ${outcome}`)).toEqual([
    "echo ok",
    "echo denied",
    "crash denied",
  ]);
});

it("refuses with the documented statuses, and loses nothing of a result", async () => {
  const { at, post, run } = await commands({ limits: { bodyBytes: 1000 } });
  const list = { id: "1", type: "list.commands.request" };
  for (const [status, response] of [
    [401, at("/cmds.json", { headers: {} })],
    [401, post(list, { headers: {} })],
    [403, post(list, { headers: { ...AUTHORIZED, origin: "https://elsewhere.example" } })],
    [400, post("{")],
    [400, post("[".repeat(200))],
    [400, post({ id: "1", type: "constructor" })],
    [400, post({ ...list, id: 1 })],
    [400, post({ id: "1", type: "execute.command.request", commandId: "echo", request: [] })],
    [403, post({ id: "1", type: "event", eventId: "x" })],
    [403, post({ id: "1", type: "register.command.request", command: { id: "x" } })],
    [200, post({ id: "1", type: "list.commands.response", thid: "0", commands: [] })],
    [200, post(`\uFEFF${JSON.stringify(list)}\r\n`)],
    [405, at("/cmd")],
    [413, post(" ".repeat(1001))],
  ]) {
    expect((await response).status).toBe(status);
  }

  const content = (...texts) => ({ content: texts.map((text) => ({ type: "text", text })) });
  for (const [given, result] of [
    [content("8"), 8],
    [content("1.10"), "1.10"],
    [content('{"id": 1234567890123456789}'), '{"id": 1234567890123456789}'],
    [content('{"id": 12}'), { id: 12 }],
    [content("a", "b"), content("a", "b")],
    [{ ...content("a"), structuredContent: { b: 1 } }, { b: 1 }],
  ]) {
    expect(await run("raw", given)).toEqual({ ok: true, result });
  }
});

it("calls a server on the official SDK, and tells wrong arguments from an unknown command", async () => {
  const everything = createRequire(import.meta.url).resolve(
    "@modelcontextprotocol/server-everything/dist/index.js",
  );
  const { run } = await commands({ backend: { command: process.execPath, args: [everything] } });
  expect(await run("echo", { message: "hi" })).toEqual({ ok: true, result: "Echo: hi" });
  expect((await run("echo")).error.code).toBe("invalid_request");
  expect((await run("ehco")).error.code).toBe("not_found");
});

it("keeps a slow call alive, and cancels it when the caller leaves", async () => {
  const { start, audited } = await commands({ limits: { keepAliveMs: 10 } });
  const leave = new AbortController();
  const { value } = await (await start("hold", {}, { signal: leave.signal })).body.getReader().read();
  expect(Buffer.from(value).toString()).toMatch(/^\n+$/);
  leave.abort();
  await eventually(() => expect(audited).toMatchObject([{ tool: "hold", outcome: "cancelled" }]));
});
