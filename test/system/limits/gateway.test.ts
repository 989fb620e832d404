import { json } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { expect, it } from "vitest";
import { gatewayByHand, INITIALIZE, request } from "../../support/by-hand.js";
import { serve } from "../../support/gateway-command.js";
import {
  CAPPED,
  configure,
  expectModestPeak,
  jsonOf,
  lower,
  MiB,
  nested,
  notBefore,
  OBLIGING_SERVER,
  padded,
  times,
} from "../../support/limits.js";
import { eventually, installation } from "../../support/mnemo.js";

const call = (name, values = {}, id = 1) =>
  request("tools/call", { name, arguments: values, _meta: { progressToken: id } }, id);
const holding = (message, json) => JSON.stringify({ ...message, pad: 0 }).replace(/0\}$/, `${json}}`);
const lists = (count) => `[${"[],".repeat(count - 1)}0]`;

it("holds the limits on a request, at /mcp and at /cmd", async () => {
  const { post, session, pid } = await gatewayByHand(installation(CAPPED), "--", ...OBLIGING_SERVER);
  const headers = await session();
  const routes = {
    "/mcp": { jsonrpc: "2.0", id: 1, method: "ping" },
    "/cmd": { id: "1", type: "list.commands.request" },
  };
  for (const [path, message] of Object.entries(routes)) {
    for (const [limit, make, refusal] of [
      [16 * MiB, (n) => jsonOf(n, message), /^413 .*16777216 bytes.*gateway_body_bytes/],
      [128, (n) => holding(message, nested(n - 1)), /^400 .*128 levels.*gateway_nesting/],
      [
        500_000,
        (n) => holding(message, lists(n - Object.keys(message).length - 2)),
        /^400 .*500000 lists.*gateway_json_parts/,
      ],
    ]) {
      expect(await post(make(limit), headers, path)).toMatch(/^200/);
      expect(await post(make(limit + 1), headers, path)).toMatch(refusal);
    }
    expect(await post(holding(message, lists(5 * MiB)), headers, path)).toMatch(/^400 .*gateway_json_parts/);
  }
  expectModestPeak(pid);
});

it("holds the limits on replies, calls, subscriptions and sessions", async () => {
  const mnemo = installation(CAPPED);
  const limits = lower(mnemo.home, {
    gateway_reply_bytes: [64 * MiB, 2 * MiB],
    gateway_sessions: [1000, 20],
  });
  const { post, send, session, pid } = await gatewayByHand(mnemo, "--", ...OBLIGING_SERVER);
  const headers = await session();

  const sized = async (bytes) => (await post(call("sized", { bytes }), headers)).slice(0, 400);
  expect(await sized(limits.gateway_reply_bytes)).toMatch(/eeee/);
  expect(await sized(limits.gateway_reply_bytes + 1)).toMatch(/gateway_reply_bytes/);
  const many = async (parts) => (await post(call("many", { parts }), headers)).slice(0, 400);
  expect(await many(500_000)).toContain("{},{}");
  expect(await many(500_001)).toMatch(/gateway_json_parts/);
  const [, server] = /"text":"(\d+)"/.exec(await post(call("pid"), headers));

  const holds = (count) => times(count, (index) => call("hold", {}, index + 2));
  expect(await post(holds(257), headers)).toMatch(/^413 .*256.*gateway_calls/);
  const held = await send(holds(256), headers);
  expect(await post(call("pid"), headers)).toMatch(/256 calls.*gateway_calls/);
  process.kill(Number(server), "SIGUSR2");
  expect((await held.text()).match(/released/g)).toHaveLength(256);

  const watch = (id) => request("resources/subscribe", { uri: `note:${id}` }, id);
  for (let from = 0; from < 1000; from += 250) {
    const batch = times(250, (index) => watch(from + index));
    expect((await post(batch, headers)).match(/"result"/g)).toHaveLength(250);
  }
  expect(await post(watch(1000), headers)).toMatch(/1000 resources.*gateway_subscriptions/);

  for (let open = 1; open < limits.gateway_sessions; open++) expect(await post(INITIALIZE)).toMatch(/^200/);
  expect(await post(INITIALIZE)).toMatch(/^429 .*gateway_sessions/);
  expectModestPeak(pid);
});

it("holds an upstream's reply to the same limit, as JSON and as events with any line ends", async () => {
  const mnemo = installation(CAPPED);
  const { gateway_reply_bytes: limit } = lower(mnemo.home, { gateway_reply_bytes: [64 * MiB, MiB] });
  const upstream = await serve(async (incoming, response) => {
    const { id, method, params } = await json(incoming).catch(() => ({}));
    const reply = (result) => JSON.stringify({ jsonrpc: "2.0", id, result });
    if (method === "initialize") return response.end(reply({ ...params, serverInfo: params.clientInfo }));
    if (method !== "tools/call") return response.writeHead(400).end();
    const { bytes, end } = params.arguments;
    const message = padded(bytes, (text) => reply({ content: [{ type: "text", text }] }));
    if (!end) return response.end(message);
    response.writeHead(200, { "content-type": "text/event-stream" }).write(`data: ${message}${end}${end}`);
  });
  const { post, session, pid } = await gatewayByHand(mnemo, "--upstream", upstream);
  const headers = await session();
  for (const end of ["", "\n", "\r"]) {
    const sized = async (bytes) => (await post(call("sized", { bytes, end }), headers)).slice(0, 400);
    expect(await sized(limit)).toMatch(/éééé/);
    expect(await sized(limit + 1)).toMatch(/gateway_reply_bytes/);
  }
  expectModestPeak(pid);
});

it("holds the limit on isolated sessions, and on the wait for a caller's input", async () => {
  const mnemo = installation(CAPPED);
  const limits = lower(mnemo.home, { gateway_isolated_sessions: [32, 2], gateway_input_seconds: [300, 0.3] });
  const { post } = await gatewayByHand(mnemo, "--isolate", "--", ...OBLIGING_SERVER);
  const opened = await Promise.all(times(limits.gateway_isolated_sessions, () => post(INITIALIZE)));
  for (const answer of opened) expect(answer).toMatch(/^200 .*obliging/s);
  expect(await post(INITIALIZE)).toMatch(/^429 .*gateway_isolated_sessions/);

  const _meta = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientCapabilities": { sampling: {} },
  };
  const headers = { "mcp-protocol-version": "2026-07-28", "mcp-method": "tools/call", "mcp-name": "ask" };
  const ask = (more) => post(request("tools/call", { name: "ask", arguments: {}, _meta, ...more }), headers);
  const [, requestState] = /"requestState":"(.*?)"/.exec(await ask());
  await delay(limits.gateway_input_seconds * 1000 + 200);
  expect(await ask({ requestState })).toMatch(/gateway_input_seconds/);
});

it("stops a server that does not answer in time", async () => {
  const { run, home } = installation(CAPPED);
  const { gateway_start_seconds } = lower(home, { gateway_start_seconds: [300, 0.3] });
  const start = () => run(["gateway", "mute", "--no-tunnel", "--", "sh", "-c", "cat >/dev/null"]);
  expect(await notBefore(gateway_start_seconds, start)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("gateway_start_seconds"),
  });
});

it.each([
  ["gateway_session_idle_seconds", 700],
  ["gateway_session_life_seconds", 0],
])("ends a session at %s", async (key, pauseMs) => {
  const mnemo = installation(CAPPED);
  configure(mnemo.home, `limits.${key} = 0.3`);
  const { post, session } = await gatewayByHand(mnemo, "--", ...OBLIGING_SERVER);
  await notBefore(0.3, async () => {
    const headers = await session();
    await eventually(async () => {
      await delay(pauseMs);
      expect(await post(request("ping"), headers)).toMatch(new RegExp(`^404 .*${key}.*initialize again`));
    });
  });
});
