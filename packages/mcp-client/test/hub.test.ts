import { fileURLToPath } from "node:url";
import { loadSettings, openHome, Redactor } from "@mnemo/home";
import { AuditLog, Permissions } from "@mnemo/tools";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { Hub } from "../src/hub/hub.js";
import { LIMITS } from "../src/hub/options.js";
import { ActivityFeed, RingBuffer } from "../src/hub/state/activity.js";
import { configOf, never, rawServer, remotes, SECRET, scratch } from "./support.js";

const SERVER = fileURLToPath(new URL("sdk-server.js", import.meta.url));
const modern = configOf("sdk", {
  transport: "stdio",
  command: process.execPath,
  args: [SERVER, "modern"],
  env: {},
});

function hubOf(servers, limits = {}, more = {}) {
  const home = openHome({ PATH: process.env.PATH, MNEMO_HOME: scratch() });
  const redactor = () => new Redactor([SECRET]);
  const audit = new AuditLog(home, { redactor, onWarning() {} });
  const permissions = new Permissions({
    home,
    settings: () => loadSettings(home),
    audit,
    overrides: { mode: "auto" },
  });
  const hub = new Hub({ home, servers: () => servers, permissions, redactor, limits, ...more });
  onTestFinished(() => hub.close().then(() => audit.close()));
  const text = async (name, args = {}, caller = undefined) =>
    (await hub.call(name, args, never, caller)).content[0].text;
  return { hub, text, json: async (...call) => JSON.parse(await text(...call)) };
}

it("carries a 2026 server's question to its caller, and drops a server that is disabled", async () => {
  const servers = [modern];
  const { text, json } = hubOf(servers, { blockedMs: 0 });
  const { taskId } = await json("execute_tool", { server: "sdk", tool: "interview" });
  const [{ requestId }] = await json("get_elicitations");
  expect(await json("get_elicitations", {}, "another")).toEqual([]);
  await text("await_activity");
  await text("respond_to_elicitation", { request_id: requestId, action: "accept", content: { name: "Ada" } });
  expect(await json("await_activity")).toMatchObject({ triggered_by: "task_completed" });
  expect((await json("get_task", { task_id: taskId })).result.content[0].text).toBe("Ada");
  expect(await text("read_resource", { server: "sdk", uri: "notes://plan" })).toContain("with [redacted]");

  servers[0] = { ...modern, enabled: false };
  expect(await text("execute_tool", { server: "sdk", tool: "locate" })).toContain("no server sdk");
  expect(
    await text("add_server", { name: "other", command: process.execPath, args: [SERVER, "modern"] }),
  ).toContain("not enabled");
});

it("starts no new server unasked, even in auto mode", async () => {
  const { text, json } = hubOf([]);
  expect(await text("add_server", { name: "new", command: process.execPath })).toContain(
    "nobody could be asked",
  );
  expect(await json("list_servers")).toEqual([]);
});

it.each(["modern HTTP", "legacy WebSocket"])(
  "renews a subscription over %s when its link breaks",
  async (kind) => {
    const state = {};
    const { endpoint, drop } = await remotes[kind](state);
    const { hub, text } = hubOf([configOf("sdk", endpoint)]);
    const plan = { server: "sdk", uri: "notes://plan" };
    const heard = async () => {
      await state.touch();
      const news = await hub.call("await_activity", { timeout_ms: 50 }, never);
      expect(JSON.parse(news.content[1].text).notifications).toContainEqual(
        expect.objectContaining({ method: "notifications/resources/updated" }),
      );
    };
    expect(await text("subscribe_resource", plan)).toContain("Subscribed");
    await vi.waitFor(heard);
    drop();
    await vi.waitFor(() => expect(heard()).rejects.toThrow());
    await vi.waitFor(heard, { timeout: 10_000 });
    expect(await text("unsubscribe_resource", plan)).toContain("Unsubscribed");
  },
);

it("adds a server by its URL once the user agrees, for that caller alone", async () => {
  const { url, headers } = (await remotes["modern HTTP"]({})).endpoint;
  const approve = vi.fn().mockResolvedValueOnce("no").mockResolvedValue("once");
  const { text, json } = hubOf([], {}, { user: { approve } });
  const locate = { server: "far", tool: "locate", args: { region: "north" } };
  expect(await text("add_server", { name: "far", url, headers })).toContain("said no");
  expect(approve.mock.calls[0][0].rule).toBe(`add_server(${new URL(url).host})`);
  expect(await text("add_server", { name: "far", url })).toContain("HTTP 403");
  expect(await json("add_server", { name: "far", url, headers })).toMatchObject({ status: "connected" });
  expect(await text("execute_tool", locate)).toBe("north");
  expect(await text("execute_tool", locate, "another")).toContain("no server far");
});

it("forgets an idle caller, unless it is on stdio or has a timer running", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { text, json } = hubOf([], { hub_idle_seconds: 120, hub_callers: 3, hub_timers: undefined });
  const callers = { stdio: undefined, idle: "idle", waiting: "waiting" };
  for (const [name, id] of Object.entries(callers))
    await text("set_timer", { duration_ms: name === "waiting" ? 3_600_000 : 1 }, id);
  expect(await text("list_timers", {}, "late")).toContain("hub_callers");
  await vi.advanceTimersByTimeAsync(181_000);
  const kept = await Promise.all(Object.values(callers).map((id) => json("list_timers", {}, id)));
  expect(kept.map(({ length }) => length)).toEqual([1, 0, 1]);
  await vi.advanceTimersByTimeAsync(61_000);
  expect(await json("list_timers", {}, "late")).toEqual([]);
});

it("calls a tool that requires the task protocol, and cancels its task with the call", async () => {
  const cancel = vi.fn(() => ({}));
  const taskOf = (taskId, status) => ({ taskId, status, statusMessage: `It is ${status}`, pollInterval: 1 });
  const endpoint = await rawServer({
    "tools/list": () => ({ tools: [{ name: "dig", execution: { taskSupport: "required" } }] }),
    "tools/call": ({ task, arguments: { ends } }) => task && { task: taskOf(ends, "working") },
    "tasks/get": ({ taskId }) => taskOf(taskId, taskId),
    "tasks/result": ({ taskId }) =>
      taskId === "completed" ? { content: [{ type: "text", text: "Gold" }] } : { content: 7 },
    "tasks/cancel": cancel,
  });
  const { text, json } = hubOf([configOf("mine", endpoint)]);
  const dig = (ends, more) => ({ server: "mine", tool: "dig", args: { ends }, ...more });
  expect(await text("execute_tool", dig("completed"))).toBe("Gold");
  expect(await text("execute_tool", dig("failed"))).toContain("It is failed");
  expect(await text("execute_tool", dig("cancelled"))).toContain("server cancelled");
  const { taskId: task_id } = await json("execute_tool", dig("working", { timeout_ms: 0 }));
  await vi.waitFor(async () =>
    expect((await json("get_task", { task_id })).progress.message).toBe("It is working"),
  );
  await text("cancel_task", { task_id });
  await vi.waitFor(() => expect(cancel.mock.calls).toEqual([[{ taskId: "working" }]]));
});

it("names what is wrong with a call, and the limit that it is past", async () => {
  const slow = { ...modern, name: `${"a".repeat(50)}!` };
  const { text } = hubOf([slow], { hub_timers: 1, hub_callers: 1 });
  expect(await text("execute_tool", { server: "a", tool: "b", input: {} })).toContain(
    "It takes: server, tool, args",
  );
  expect(await text("list_tools", { server: "(" })).toContain("Invalid regular expression");
  expect(await text("list_tools", { server: "^(a+)+$" })).toContain("too slow");
  await text("set_timer", { duration_ms: 60_000 });
  expect(await text("set_timer", { duration_ms: 60_000 })).toContain("the limit");
  expect(await text("list_timers", {}, "another")).toContain("its limit");
});

it("keeps the tasks that ended last, however long ago they began", async () => {
  const ends = {};
  const call = (_server, name) =>
    new Promise((resolve) => Object.assign(ends, { [name]: () => resolve({ text: name }) }));
  const { text, json } = hubOf([], { hub_ended_tasks: 2 }, { remote: { list: async () => [], call } });
  for (const tool of ["a", "b", "c"]) await text("execute_tool", { server: "far", tool, timeout_ms: 0 });
  for (const tool of ["c", "a", "b"]) {
    ends[tool]();
    await text("await_activity");
  }
  expect((await json("list_tasks", { include_completed: true })).map(({ toolName }) => toolName)).toEqual([
    "a",
    "b",
  ]);
});

it("keeps the newest entries, and counts the rest", () => {
  const property = fc.property(fc.array(fc.nat()), fc.integer({ min: 1, max: 8 }), (entries, most) => {
    const ring = new RingBuffer(most);
    for (const entry of entries) ring.push(entry);
    const lost = entries.length > most ? [{ dropped: entries.length - most }] : [];
    expect([ring.take(), ring.take()]).toEqual([[...lost, ...entries.slice(-most)], []]);
  });
  fc.assert(property, { seed: 1 });
});

it("cuts a long log message without leaving half a secret", () => {
  const activity = new ActivityFeed({ ...LIMITS, hub_entry_characters: 12 }, (text) =>
    new Redactor([SECRET]).redact(text),
  );
  activity.recordNotification("sdk", {
    method: "notifications/message",
    params: { data: `${SECRET} and more` },
  });
  expect(activity.logs.take()).toMatchObject([{ data: { start: '"[redacted] ' } }]);
});
