import { Redactor } from "@mnemo/home";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { command, eventually, isRunning, open, said, session, TOKEN } from "./support.js";

describe("starting", () => {
  it("names a missing command, a missing folder and a busy port", async () => {
    const missing = { command: "no-such-mcp-server", args: [] };
    await expect(open({ backend: missing })).rejects.toThrow("no-such-mcp-server was not found");
    await expect(open({ backend: { ...command("plain"), cwd: "/no/such" } })).rejects.toThrow(
      "/no/such does not",
    );
    await expect(open({ port: (await open()).port })).rejects.toMatchObject({ code: "port_in_use" });
  });

  it("gives the last words of a command that dies, less secrets", async () => {
    const backend = { command: "sh", args: ["-c", `echo bad key ${TOKEN} >&2; exit 7`] };
    await expect(open({ backend })).rejects.toMatchObject({
      code: "backend_failed",
      message: "The MCP server exited with status 7. It last said:\nbad key [redacted]",
    });
  });

  it("gives up on a command that never answers", async () => {
    const backend = { command: "sh", args: ["-c", "cat >/dev/null"] };
    const log = vi.fn();
    await expect(open({ backend, log, limits: { startMs: 50 } })).rejects.toThrow("gave no answer");
    expect(log).toHaveBeenCalledWith(expect.stringContaining("has not answered yet"));
  });

  it("copes with servers that start slowly, or ignore or die of discovery", async () => {
    const { command: node, args } = command("sdk", "modern");
    const slow = { command: "sh", args: ["-c", 'sleep 2.1; exec "$@"', "sh", node, ...args] };
    const backends = [slow, command("plain", "silent"), command("plain", "exits")];
    for (const { url } of await Promise.all(backends.map((backend) => open({ backend })))) {
      expect((await (await session(url)).ask("tools/list")).result.tools.length).toBeGreaterThan(0);
    }
  });
});

it("fails open calls when the child crashes, then carries on with sessions and subscriptions", async () => {
  const { url, audited, logged } = await open();
  const client = await session(url);
  await client.ask("resources/subscribe", { uri: "test://a" });
  const grandchild = await client.call("grandchild");
  for (const _ of [1, 2]) {
    expect((await client.start("crash").answer).error.message).toBe("The MCP server exited with status 3.");
  }
  expect(logged).toContain("out of cheese");
  const { received } = await client.call("state");
  expect(received).toContainEqual(expect.objectContaining({ params: { uri: "test://a" } }));
  expect(audited.map(({ outcome }) => outcome)).toEqual(["ok", "ok", "failed", "failed", "ok"]);
  expect(logged.flatMap((line) => line.match(/again in .*/) ?? [])).toEqual([
    "again in 0.1 s.",
    "again in 0.2 s.",
  ]);
  await eventually(() => expect(isRunning(grandchild)).toBe(false));
});

it("settles a call whose reply is malformed, but not on a stray record with its id", async () => {
  const client = await session((await open()).url);
  const [jsonrpc, result] = ["2.0", { content: [] }];
  const malformed = { error: { code: -32603, message: expect.stringContaining("malformed") } };
  for (const [values, expected] of [
    [{ reply: { result } }, { result }],
    [{ reply: { jsonrpc, result }, quoted: true }, { result }],
    [{ reply: { jsonrpc: 2, result, error: null, method: "tools/call" } }, { result }],
    [{ reply: { jsonrpc, result }, noise: { user: "another", error: "private" } }, { result }],
    [{ reply: { jsonrpc, error: "bad" } }, { error: { code: -32603, message: "bad" } }],
    [
      { reply: { jsonrpc, error: { code: 5 } } },
      { error: { code: 5, message: 'The MCP server failed: {"code":5}' } },
    ],
    [{ reply: { jsonrpc } }, malformed],
    [{ reply: { jsonrpc, result: "text" } }, malformed],
  ]) {
    expect(await client.start("garble", values).answer).toEqual({ jsonrpc, id: 1, ...expected });
  }
});

it("warns of each glob that matches no tool", async () => {
  const { logged } = await open({ allow: ["e*", "stat"], deny: ["crash", "Hold"] });
  await eventually(() =>
    expect(logged).toEqual(
      ["--allow stat", "--deny Hold"].map(
        (flag) => `Warning: ${flag} matches no tool. The server has: crash, echo, hold, state.`,
      ),
    ),
  );
});

it("records the start of a call that goes on after its caller has left, and its end under the same id", async () => {
  const { url, started, audited } = await open();
  const client = await session(url);
  const held = client.start("hold", { text: TOKEN });
  await eventually(async () => expect((await client.call("state")).held).toBe(1));
  held.leave();
  const holds = (records) => records.filter(({ tool }) => tool === "hold");
  await eventually(() =>
    expect(holds(started)).toMatchObject([{ arguments: { text: "[redacted]" }, id: expect.any(String) }]),
  );
  await client.call("release");
  await eventually(() => expect(holds(audited)).toMatchObject([{ outcome: "ok", id: holds(started)[0].id }]));
  expect(started.filter(({ durationMs }) => durationMs < 1000)).toEqual([]);
});

it("restarts a child whose message is past the limit", async () => {
  const client = await session((await open({ limits: { replyBytes: 1000 } })).url);
  expect((await client.start("echo", { text: "x".repeat(2000) }).answer).error.message).toContain(
    "1000 bytes",
  );
  expect(await client.call("echo", { n: 1 })).toEqual({ n: 1 });
});

it("survives noise on stdout and a character split between chunks, and logs without secrets", async () => {
  const { url, logged } = await open();
  const client = await session(url);
  expect(await client.call("noisy", { text: TOKEN })).toEqual({ text: "[redacted]" });
  expect(await client.call("split")).toBe("🙂");
  await eventually(() => expect(logged).toEqual(expect.arrayContaining(["Listening!", "stderr [redacted]"])));
});

it("answers open calls on closing, and leaves no child or grandchild", async () => {
  const { url, close } = await open();
  const client = await session(url);
  const held = client.start("hold");
  await eventually(async () => expect((await client.call("state")).held).toBe(1));
  const pids = [(await client.call("state")).pid, await client.call("grandchild")];
  await close();
  expect((await held.answer).error.message).toMatch(/stopped|cancelled/);
  expect(pids.filter(isRunning)).toEqual([]);
});

it("gives the child only what it needs and what was asked for", async () => {
  vi.stubEnv("XAI_API_KEY", "a-model-key").stubEnv("HTTPS_PROXY", "http://me:a-password@localhost");
  onTestFinished(() => vi.unstubAllEnvs());
  const backend = {
    ...command("plain"),
    env: { WANTED: "yes", LEAK: `Bearer ${TOKEN}`, APP_AUTH_TOKEN: "x" },
  };
  const client = await session((await open({ backend, redactor: () => new Redactor(["a-password"]) })).url);
  const { env } = await client.call("state");
  expect(env).toMatchObject({ WANTED: "yes", PATH: process.env.PATH });
  for (const name of ["XAI_API_KEY", "HTTPS_PROXY", "LEAK", "APP_AUTH_TOKEN"])
    expect(env).not.toHaveProperty(name);
});

it.each(["application/json, text/event-stream", "application/json"])(
  "keeps a slow call alive for a client that accepts %s",
  async (accept) => {
    const client = await session((await open({ limits: { keepAliveMs: 10 } })).url);
    const slow = client.start("hold", { n: 1 }, { accept });
    await eventually(() =>
      expect(slow.text).toMatch(accept.includes("stream") ? /^(: keep-alive\n\n){2}/ : /^\n\n/),
    );
    await client.call("release");
    expect(said(await slow.answer)).toEqual({ n: 1 });
  },
);
