import { writeFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { expect, it } from "vitest";
import { gatewayByHand, INITIALIZE, request } from "../../support/by-hand.js";
import {
  CAPPED,
  configure,
  expectModestPeak,
  lower,
  MiB,
  notBefore,
  OBLIGING_SERVER,
  padded,
  times,
} from "../../support/limits.js";
import { eventually, installation } from "../../support/mnemo.js";

const [command, ...args] = OBLIGING_SERVER;
const server = "obliging";

async function startHub(mnemo) {
  writeFileSync(mnemo.home.path("mcp.json"), JSON.stringify({ mcpServers: { [server]: { command, args } } }));
  const { post, session, pid } = await gatewayByHand(mnemo, "--", "mnemo", "mcp", "serve");
  const headers = await session();
  function caller(name) {
    async function text(tool, values = {}) {
      const call = request("tools/call", { name: tool, arguments: values });
      const answer = await post(call, { ...headers, "mnemo-caller": `caller-${name}` });
      return JSON.parse(answer.slice(answer.indexOf("{"))).result.content[0].text;
    }
    const json = async (tool, values) => JSON.parse(await text(tool, values));
    const execute = (tool, args = {}, more = {}) => text("execute_tool", { server, tool, args, ...more });
    const task = (tool, args) => execute(tool, args, { timeout_ms: 0 });
    return { text, json, execute, task };
  }
  return { caller, pid };
}

it("holds the limits on what callers keep", async () => {
  const mnemo = installation(CAPPED);
  const { hub_added_servers, hub_subscriptions } = lower(
    mnemo.home,
    { hub_added_servers: [16, 2], hub_subscriptions: [256, 5] },
    'permissions.allow = ["add_server"]',
  );
  const { caller, pid } = await startHub(mnemo);
  const { text, json, execute } = caller(0);
  const added = (n) => ({ name: `added${n}`, command, args: [...args, `${n}`] });

  const { taskId } = await json("execute_tool", { server, tool: "ask", args: { count: 33 }, timeout_ms: 0 });
  await eventually(async () => expect(await json("get_sampling_requests")).toHaveLength(32));
  for (const { requestId } of await json("get_sampling_requests"))
    await text("respond_to_sampling", { request_id: requestId, content: "Teal" });
  await eventually(async () =>
    expect(await text("get_task", { task_id: taskId })).toMatch(/(Teal.*?){32}32 requests.*hub_questions/),
  );

  for (const [key, limit, attempt, taken] of [
    ["hub_callers", 32, (n) => caller(n).text("list_timers"), "[]"],
    ["hub_timers", 100, () => text("set_timer", { duration_ms: 86_400_000 }), "active"],
    [
      "hub_subscriptions",
      hub_subscriptions,
      (n) => text("subscribe_resource", { server, uri: `a:${n}` }),
      "Subscribed",
    ],
    ["hub_added_servers", hub_added_servers, (n) => text("add_server", added(n)), '"connected"'],
    ["hub_calls", 64, () => caller(1).task("hold"), "working"],
  ]) {
    for (let n = 0; n < limit; n++) expect(await attempt(n), key).toContain(taken);
    expect(await attempt(limit)).toMatch(new RegExp(`${limit} .*${key}`));
  }
  expect(await caller(2).text("set_timer", { duration_ms: 86_400_001 })).toContain("86400000");
  expect(await text("await_activity", { timeout_ms: 60_001 })).toContain("60000");

  async function logged(texts) {
    await execute("log", { texts });
    return json("get_logs");
  }
  const [hub_buffered, hub_entry_characters] = [200, 8192];
  expect(await logged(times(hub_buffered, String))).toMatchObject(
    times(hub_buffered, (n) => ({ data: `${n}` })),
  );
  expect((await logged(times(hub_buffered + 1, String))).slice(0, 2)).toMatchObject([
    { dropped: 1 },
    { data: "1" },
  ]);
  // An entry is measured as JSON, with its quotes.
  const full = "é".repeat(hub_entry_characters - 2);
  expect(await logged([full, `${full}é`])).toMatchObject([{ data: full }, { data: { cutFrom: 8193 } }]);
  expectModestPeak(pid);
});

it("lets go of the oldest tasks and of unanswered requests", async () => {
  const mnemo = installation(CAPPED);
  const { hub_ended_tasks, hub_result_characters, hub_answer_seconds } = lower(mnemo.home, {
    hub_ended_tasks: [100, 3],
    hub_result_characters: [16 * MiB, 10_000],
    hub_answer_seconds: [600, 0.3],
  });
  const { caller, pid } = await startHub(mnemo);
  const { text, json, task } = caller(0);
  async function end(tool, args) {
    const { taskId } = JSON.parse(await task(tool, args));
    while (JSON.stringify(await json("list_tasks")).includes(taskId)) await text("await_activity");
    return taskId;
  }
  const kept = async () =>
    (await json("list_tasks", { include_completed: true })).map(({ taskId }) => taskId);

  const late = await notBefore(hub_answer_seconds, () => end("ask"));
  expect(await text("get_task", { task_id: late })).toContain("hub_answer_seconds");

  const ids = [late];
  while (ids.length < hub_ended_tasks) ids.push(await end("pid"));
  expect(await kept()).toEqual(ids);
  ids.push(await end("pid"));
  expect(await kept()).toEqual(ids.slice(1));

  const half = (more) => end("result", { characters: hub_result_characters / 2 + more });
  const halves = [await half(0), await half(0)];
  expect(await kept()).toEqual(halves);
  const larger = await half(1);
  expect(await kept()).toEqual([larger]);
  expectModestPeak(pid);
});

it("forgets an idle caller, but not one with a timer", async () => {
  const mnemo = installation(CAPPED);
  configure(mnemo.home, "limits.hub_idle_seconds = 0.2");
  const { caller } = await startHub(mnemo);
  const [idle, waiting] = times(2, caller);
  await waiting.text("set_timer", { duration_ms: 60_000 });
  await idle.text("set_timer", { duration_ms: 1 });
  await eventually(async () => {
    await delay(500);
    expect(await idle.json("list_timers")).toEqual([]);
  });
  expect(await waiting.json("list_timers")).toHaveLength(1);
});

const ping = (pad, id) => JSON.stringify(request("ping", { _meta: { pad } }, id));

it.each(["mcp serve", "presence"])(
  "%s takes a request on stdio at its limits, and ends past them",
  async (words) => {
    const { run } = installation(CAPPED);
    for (const [limit, make, refusal] of [
      [16 * MiB, (bytes) => padded(bytes, (pad) => ping(pad, 2)), /16777216 bytes.*line_bytes/],
      [500_000, (parts) => ping(Array(parts - 10).fill({}), 2), /500000 lists, objects and keys/],
    ]) {
      const served = run(words.split(" "), { stdin: "pipe" });
      served.stdin.write(`${JSON.stringify(INITIALIZE)}\n${make(limit)}\n`);
      let answers = "";
      served.stdout.on("data", (chunk) => (answers += chunk));
      await eventually(() => expect(answers).toMatch(/"result":\{\}/));
      served.stdin.write(`${make(limit + 1)}\n`);
      expect((await served).stderr).toMatch(refusal);
    }
  },
);
