import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadSettings } from "@mnemo/home";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { startCloudflared, startXai } from "@mnemo/testkit";
import { Client as ModernClient, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { clientOf, entryOf, living, SMALL_SERVER } from "../support/gateway.js";
import { officialServer } from "../support/gateway-command.js";
import { eventually, installation, MAIN } from "../support/mnemo.js";

const SLOW = { timeout: 120_000 };
const entry = ([command, ...args]) => ({ command, args });
const everything = entry(officialServer("everything"));
const small = entry(SMALL_SERVER);

function withServers(mcpServers, variables = {}) {
  const mnemo = installation(variables);
  writeFileSync(mnemo.home.path("mcp.json"), JSON.stringify({ mcpServers }));
  return mnemo;
}

/** A client that knows only tools. */
function using(client) {
  const contexts = [];
  const text = async (name, args = {}) => {
    const { content } = await client.callTool({ name, arguments: args });
    const last = content.at(-1).text;
    if (content.length > 1 && /^\{"(pending_client|expired_timers|notifications)"/.test(last))
      contexts.push(JSON.parse(last));
    return content[0].text;
  };
  const json = async (name, args) => JSON.parse(await text(name, args));
  const ended = ({ taskId }) =>
    eventually(async () => {
      const task = await json("get_task", { task_id: taskId });
      expect(task.status).not.toBe("working");
      return task;
    });
  return { client, contexts, text, json, ended };
}

async function onStdio({ env }, ...flags) {
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  const args = [MAIN, "mcp", "serve", ...flags];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  return using(client);
}

const audited = async (run) =>
  JSON.parse((await run(["audit", "--json"])).stdout)
    .filter(({ outcome }) => outcome !== "started")
    .map(({ server, tool, outcome, decision }) => `${server} ${tool} ${outcome} ${decision}`);

it("gives a client that knows only tools the whole of the everything server", SLOW, async () => {
  const { client, contexts, text, json, ended } = await onStdio(withServers({ everything }));
  const server = "everything";
  expect((await client.listTools()).tools).toHaveLength(26);
  expect(await json("list_servers")).toMatchObject([{ name: server, connected: true }]);
  expect(await json("list_tools", { tool: "^echo$" })).toMatchObject([{ server, name: "echo" }]);
  const execute = (tool, args, more) => ({ server, tool, args, ...more });
  await text("get_notifications");
  expect(
    await client.callTool({ name: "execute_tool", arguments: execute("echo", { message: "hi" }) }),
  ).toEqual({
    content: [{ type: "text", text: "Echo: hi" }],
  });
  expect(await json("list_resource_templates")).not.toEqual([]);
  expect(await json("list_prompts", { server })).toContainEqual(
    expect.objectContaining({ name: "args-prompt" }),
  );
  expect(await text("get_prompt", { server, name: "args-prompt", arguments: { city: "Oslo" } })).toContain(
    "Oslo",
  );

  const [{ uri }] = await json("list_resources");
  expect((await json("read_resource", { server, uri })).contents[0].uri).toBe(uri);
  await text("subscribe_resource", { server, uri });
  await text("execute_tool", execute("toggle-subscriber-updates"));
  await eventually(async () => {
    await text("await_activity", { timeout_ms: 1000 });
    const heard = contexts.flatMap(({ notifications = [] }) => notifications);
    expect(heard).toContainEqual(expect.objectContaining({ server, params: { uri } }));
  });
  expect(await text("unsubscribe_resource", { server, uri })).toContain("Unsubscribed");
  expect(await text("get_logs")).toContain(uri);

  const sampling = await json("execute_tool", execute("trigger-sampling-request", { prompt: "A colour?" }));
  expect(contexts.at(-1).pending_client).toEqual({ sampling: 1, elicitation: 0 });
  const [wanted] = await json("get_sampling_requests");
  expect(JSON.stringify(wanted.messages)).toContain("A colour?");
  await text("respond_to_sampling", { request_id: wanted.requestId, content: "Teal" });
  expect((await ended(sampling)).result.content[0].text).toContain("Teal");

  const eliciting = await json("execute_tool", execute("trigger-elicitation-request", {}, { timeout_ms: 0 }));
  const form = await eventually(async () => (await json("get_elicitations"))[0].requestId);
  await text("respond_to_elicitation", { request_id: form, action: "accept", content: { name: "Ada" } });
  expect(JSON.stringify((await ended(eliciting)).result)).toContain("Ada");

  const query = execute("simulate-research-query", { topic: "python", ambiguous: true }, { timeout_ms: 0 });
  const research = await json("execute_tool", query);
  const which = await eventually(async () => (await json("get_elicitations"))[0].requestId);
  const content = { interpretation: "snake" };
  await text("respond_to_elicitation", { request_id: which, action: "accept", content });
  expect((await ended(research)).result.content[0].text).toContain("python (snake)");

  const long = (duration) =>
    execute("trigger-long-running-operation", { duration, steps: 2 }, { timeout_ms: 50 });
  const [brief, endless] = [await json("execute_tool", long(0.5)), await json("execute_tool", long(600))];
  expect(await ended(brief)).toMatchObject({ status: "completed", progress: { total: 2 } });
  expect(await json("list_tasks")).toMatchObject([{ taskId: endless.taskId }]);
  expect(await json("cancel_task", { task_id: endless.taskId })).toMatchObject({ status: "cancelled" });

  await text("await_activity", { timeout_ms: 0 });
  // Were it not cancelled, this wait would take the timer's event.
  await expect(client.callTool({ name: "await_activity" }, undefined, { timeout: 20 })).rejects.toThrow(
    "timed out",
  );
  const { id } = await json("set_timer", { duration_ms: 300, message: "Tea" });
  expect(await json("await_activity")).toMatchObject({ triggered_by: "timer_expired" });
  expect(contexts.at(-1).expired_timers).toMatchObject([{ id, message: "Tea" }]);
  expect(await json("delete_timer", { timer_id: id })).toMatchObject({ status: "expired" });
});

it("keeps callers apart behind a gateway, and knows a named one across sessions", SLOW, async () => {
  const { run, home } = withServers({ everything, small });
  writeFileSync(home.config, "[limits]\nhub_timers = 1\n");
  run(["gateway", "hub", "--no-tunnel", "--", "mnemo", "mcp", "serve"]);
  const listed = await entryOf(home, "hub");
  const unnamed = { ...listed, headers: { Authorization: listed.headers.Authorization } };
  const [ann, bob] = [using(await clientOf(unnamed)), using(await clientOf(unnamed))];

  const sample = (who, prompt) =>
    who.json("execute_tool", { server: "everything", tool: "trigger-sampling-request", args: { prompt } });
  const [anns] = await Promise.all([sample(ann, "of Ann"), sample(bob, "of Bob")]);
  const [seen, other] = [await ann.json("get_sampling_requests"), await bob.text("get_sampling_requests")];
  expect(JSON.stringify(seen).match(/of (Ann|Bob)/g)).toEqual(["of Ann"]);
  expect(other.match(/of (Ann|Bob)/g)).toEqual(["of Bob"]);
  expect(await bob.text("respond_to_sampling", { request_id: seen[0].requestId, content: "" })).toMatch(
    /^No /,
  );
  expect(await bob.text("get_task", { task_id: anns.taskId })).toContain("no task");

  const { id } = await using(await clientOf(listed)).json("set_timer", { duration_ms: 60_000 });
  expect(await using(await clientOf(listed)).json("list_timers")).toMatchObject([{ id }]);
  const command = async ({ headers }, commandId, request) => {
    const body = JSON.stringify({ id: "1", type: "execute.command.request", commandId, request });
    const answer = await fetch(new URL("/cmd", listed.url), {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body,
    });
    return (await answer.json()).response;
  };
  expect((await command(listed, "list_timers")).result).toMatchObject([{ id }]);
  expect((await command(unnamed, "list_timers")).result).toEqual([]);
  expect((await command(listed, "set_timer", { duration_ms: 1 })).error.message).toContain("hub_timers");
  const _meta = { "mnemo/caller": { id: "named:agent" } };
  expect((await ann.client.callTool({ name: "list_timers", _meta })).content[0].text).toBe("[]");

  const modern = new ModernClient({ name: "test", version: "1" }, { versionNegotiation: { mode: "auto" } });
  onTestFinished(() => modern.close());
  await modern.connect(new StreamableHTTPClientTransport(new URL(listed.url), { requestInit: unnamed }));
  expect(
    await using(modern).text("execute_tool", { server: "small", tool: "echo", args: { text: "a" } }),
  ).toBe("a");
  expect(await using(modern).text("set_timer", { duration_ms: 1000 })).toContain("Mnemo-Caller");

  const { pids } = await bob.json("execute_tool", { server: "small", tool: "inspect" });
  expect(living(pids)).toHaveLength(2);
  await bob.client.transport.terminateSession();
  await eventually(() => expect(living(pids)).toEqual([]));
});

it("judges and audits the inner call once, and asks before adding a server", SLOW, async () => {
  const mnemo = withServers({ small });
  const { run, home, listening } = mnemo;
  writeFileSync(home.config, '[permissions]\ndeny = ["small__inspect"]\n');
  const add = { name: "second", command: small.command, args: [...small.args, "again"] };
  const unasked = await onStdio(mnemo);
  expect(await unasked.text("add_server", add)).toContain("no hearth");
  expect(await unasked.json("add_server", { name: "alias", ...small })).toMatchObject({ name: "small" });
  expect(await unasked.text("add_server", { ...add, name: "SMALL" })).toContain("taken");
  expect(await unasked.text("execute_tool", { server: "small", tool: "inspect" })).toContain("The rule is");
  expect(await unasked.json("list_tools", { tool: "inspect" })).toEqual([]);

  run(["hearth"]);
  run(["mcp", "serve", "--http", "--no-tunnel", "--permission-mode", "ask"]);
  const { port } = await listening();
  const token = loadSettings(home).variables.APP_AUTH_TOKEN;
  const frontend = connectHearth({ address: () => ({ host: "127.0.0.1", port }), token, answers: true });
  onTestFinished(() => frontend.close());
  const asked = [];
  const choices = ["no", "always", "once"];
  frontend.on("message", (message) => {
    if (message.type !== "approval") return;
    asked.push(message.name);
    frontend.respond({ type: "consent", id: message.id, choice: choices.shift() });
  });
  await frontend.command({ name: "status" });
  const { text, json } = using(await clientOf(await entryOf(home, "hub")));
  expect(await text("add_server", add)).toContain("The user said no");
  expect(await json("add_server", add)).toMatchObject({ status: "connected" });
  expect(await text("execute_tool", { server: "second", tool: "echo", args: { text: token } })).toBe(
    "[redacted]",
  );
  expect(await unasked.text("execute_tool", { server: "second", tool: "echo" })).toContain(
    "no server second",
  );
  expect(await unasked.json("add_server", add)).toMatchObject({ status: "connected" });
  expect(asked).toEqual(["add_server", "add_server", "second__echo"]);
  expect(readFileSync(home.path("mcp.json"), "utf8")).not.toContain("second");
  await eventually(async () =>
    expect(await audited(run)).toEqual([
      "mnemo add_server denied nobody",
      "small inspect denied rule",
      "mnemo add_server denied no",
      "mnemo add_server ok always",
      "second echo ok once",
      "mnemo add_server ok rule",
    ]),
  );
});

it("takes the model's call through the tunnel and the hub to a tool in a frontend", SLOW, async () => {
  const cloudflared = await startCloudflared();
  const xai = await startXai({ reach: cloudflared.reach });
  onTestFinished(() => xai.close());
  onTestFinished(() => cloudflared.close());
  const { run, home, listening } = installation({
    ...cloudflared.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
  });
  run(["hearth"]);
  run(["mcp", "serve", "--http"]);
  const { port } = await listening();
  const token = loadSettings(home).variables.APP_AUTH_TOKEN;
  const laptop = connectHearth({
    address: () => ({ host: "127.0.0.1", port }),
    token,
    device: "laptop",
    answers: true,
  });
  onTestFinished(() => laptop.close());
  const asked = [];
  laptop.on("message", (message) => {
    if (message.type !== "approval") return;
    asked.push(message.name);
    laptop.respond({ type: "consent", id: message.id, choice: "once" });
  });
  const name = await laptop.registerTool({ name: "shout", run: ({ text }) => text.toUpperCase() });
  const listed = await entryOf(home, "hub");
  expect(listed.url).toMatch(/^https:/);
  const [{ server }] = await using(await clientOf(listed, cloudflared.reach)).json("list_tools");

  const call = (name, input) => ({ type: "mcp", server: "hub", name, arguments: input });
  const shout = call("execute_tool", { server, tool: "shout", args: { text: "tea" } });
  xai.script(
    { hosted: [shout, call("set_timer", { duration_ms: 600_000, message: "Kettle" })], text: "Done." },
    { hosted: [call("list_timers", {})], text: "One." },
  );
  for (const words of ["Shout.", "Any timers?"]) await run(["chat", "-p", words]);
  const results = readFileSync(home.toolTurns, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ started }) => !started)
    .map(({ result }) => result);
  expect(results).toEqual(["TEA", expect.any(String), expect.stringContaining("Kettle")]);
  expect(asked).toEqual([name]);
  expect(await audited(run)).toEqual([`${server} shout ok once`]);
});

it("offers the hearth's model each server once, and not the hearth's own hub", SLOW, async () => {
  const xai = await startXai();
  onTestFinished(() => xai.close());
  const { run, home } = withServers({ small }, { XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey });
  run(["mcp", "serve", "--http", "--no-tunnel"]);
  await entryOf(home, "hub");
  xai.script("Hello.");
  await run(["chat", "-p", "Hello."]);
  expect((await run(["mcp", "list"])).stdout).toContain("calls its servers directly");
  const names = xai.requests.findLast(({ body }) => body?.tools).body.tools.map(({ name }) => name);
  expect(names.filter((name) => /^hub|__echo$/.test(name))).toEqual(["small__echo"]);
});

it("runs the example", SLOW, async () => {
  const example = fileURLToPath(new URL("../../examples/hub.mjs", import.meta.url));
  const { env } = withServers({ everything });
  const { stdout } = await execa(process.execPath, [example, process.execPath, MAIN], {
    env,
    extendEnv: false,
  });
  expect(stdout).toMatch(/^completed: Long running operation completed/);
});
