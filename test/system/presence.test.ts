import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { readGateways } from "@mnemo/home";
import { startCloudflared, startEmbeddings, startXai } from "@mnemo/testkit";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as Client1 } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as Transport1 } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, it, onTestFinished } from "vitest";
import { fixtureServer, TOKEN } from "../support/gateway-command.js";
import { typeScript1, typeScript2 } from "../support/mcp-clients.js";
import { eventually, installation, MAIN } from "../support/mnemo.js";

const KEY = "key-that-must-stay-on-the-host";
const INFO = { name: "peer", version: "1.0.0" };
const TURNS = [
  {
    id: "t1",
    role: "user",
    person: "Ada",
    text: `The locker code is 4417. ${KEY}`,
    ts: "2026-03-10T05:00:00Z",
    mode: "text",
  },
  {
    id: "t2",
    role: "user",
    person: "Bo",
    text: "My locker is stuck.",
    ts: "2026-05-10T05:00:00Z",
    mode: "voice",
  },
];

const linesOf = (path: string) =>
  existsSync(path)
    ? readFileSync(path, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
    : [];

function setUp(variables = {}) {
  const mnemo = installation({ MCP_AUTH_TOKEN: TOKEN, ...variables });
  const { home } = mnemo;
  mkdirSync(home.dir, { recursive: true });
  writeFileSync(home.secrets, `WIKI_KEY=${KEY}\n`);
  writeFileSync(home.conversation, TURNS.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
  const listed = () => eventually(() => readGateways(home).servers[0].url);
  return { ...mnemo, listed, observed: () => linesOf(home.path("observations.jsonl")) };
}

async function onStdio({ env }, client, Transport) {
  onTestFinished(() => client.close());
  await client.connect(new Transport({ command: process.execPath, args: [MAIN, "presence"], env }));
  return {
    era: client.getProtocolEra?.() ?? "legacy",
    tools: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: (name, input) => client.callTool({ name, arguments: input }),
  };
}

function behindGateway({ run, listed }, command: string[]) {
  run(["gateway", "cozy-presence", "--no-tunnel", "--", ...command, "presence"]);
  return listed();
}

const negotiating = () => new Client(INFO, { versionNegotiation: { mode: "auto" } });

it.each([
  ["legacy", "on stdio", (mnemo) => onStdio(mnemo, new Client1(INFO), Transport1)],
  ["modern", "on stdio", (mnemo) => onStdio(mnemo, negotiating(), StdioClientTransport)],
  [
    "legacy",
    "through a gateway",
    async (mnemo) => typeScript1(await behindGateway(mnemo, [process.execPath, MAIN])),
  ],
  [
    "modern",
    "through a gateway",
    async (mnemo) => typeScript2(await behindGateway(mnemo, ["mnemo"]), "auto"),
  ],
])("serves a %s client %s, with no hearth", async (era, _, connect) => {
  const mnemo = setUp();
  const client = await connect(mnemo);
  const ask = async (name, input) => {
    const { content, isError } = await client.call(name, input);
    expect({ isError, content }).toMatchObject({ isError: false, content: [{ type: "text" }] });
    return JSON.parse(content[0].text);
  };
  expect(client.era).toBe(era);
  expect(await client.tools()).toHaveLength(6);

  expect((await ask("search_memory", { query: "locker code" }))[0]).toMatchObject({
    session_id: "conversation",
    role: "user",
    content: "The locker code is 4417. [redacted]",
    timestamp: TURNS[0].ts,
    score: expect.any(Number),
    id: "t1",
  });

  for (const filter of [{ person: "Bo" }, { mode: "voice" }, { since: "2026-04" }])
    expect(await ask("search_memory", { query: "locker", ...filter })).toMatchObject([{ id: "t2" }]);

  const { id } = await ask("write_observation", { text: "Ada swims.\nOften.", turns: ["t1"] });
  expect(await ask("search_observations", { query: "swims" })).toMatchObject([
    { id, kind: "note", turns: ["t1"] },
  ]);

  const call = { tool: "wiki", args: `{"page": "Tea", "key": "${KEY}"}` };
  expect(await ask("cache_lookup", call)).toEqual({ hit: false });
  expect(await ask("cache_store", { ...call, result: `Leaves. ${KEY}` })).toMatchObject({ stored: true });
  const hit = await ask("cache_lookup", { ...call, threshold: 0.92 });
  expect(hit).toMatchObject({ hit: true, score: 1, tool: "wiki", result: "Leaves. [redacted]" });
  expect(await ask("cache_invalidate", { point_id: hit.id })).toEqual({ deleted: true });
  expect(await ask("cache_lookup", call)).toEqual({ hit: false });
  expect(readFileSync(mnemo.home.path("tool_cache.jsonl"), "utf8")).not.toContain(KEY);

  expect(await client.call("search_memory", { query: 7 })).toMatchObject({ isError: true });
  await expect(client.call("search_nothing", {})).rejects.toThrow("no such tool");
});

it("ends quietly when its input does", async () => {
  expect(await setUp().run(["presence"])).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
});

it("records a gateway's start once in a loop of restarts, with no address or token", async () => {
  const { run, listed, observed } = setUp();
  await run(["gateway", "broken", "--no-tunnel", "--", "no-such-server"]);
  for (let start = 0; start < 3; start++) {
    const gateway = run(["gateway", "files", "--no-tunnel", "--", ...fixtureServer("both")]);
    await listed();
    gateway.kill();
    await gateway;
  }
  expect(observed()).toMatchObject([{ kind: "gateway", text: 'The gateway "files" started.', turns: [] }]);
  expect(JSON.stringify(observed())).not.toMatch(new RegExp(`http|${TOKEN}`));
});

it("makes up for the summary of a hearth that was killed", async () => {
  const { run, killHearth, observed, turns } = setUp();
  await run(["chat", "-p", "The boiler leaks."]);
  await killHearth();
  expect(observed()).toEqual([]);
  run(["hearth"]);
  await eventually(() => expect(observed()).toMatchObject([{ kind: "session", turns: [turns()[2].id] }]));
});

it("keeps memory's results out of the tool log when they come back through a tunnel", async () => {
  const cloudflared = await startCloudflared();
  const xai = await startXai({ reach: cloudflared.reach });
  onTestFinished(() => xai.close());
  onTestFinished(() => cloudflared.close());
  const { home, run, listed, observed, turns } = setUp({
    ...cloudflared.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
  });
  run(["gateway", "memory", "--permission-mode", "auto", "--", "mnemo", "presence"]);
  await listed();
  const hosted = [
    { type: "mcp", server: "memory", name: "search_memory", arguments: { query: "locker code" } },
    { type: "mcp", server: "memory", name: "write_observation", arguments: { text: "Ada forgets codes." } },
  ];
  xai.script({ hosted, text: "Done." });
  expect(await run(["chat", "-p", "What is it again?"])).toMatchObject({ stdout: "Done.\n" });
  expect(linesOf(home.toolTurns).filter(({ started }) => !started)).toMatchObject(
    hosted.map(({ name }) => ({ tool: name, ok: true, result: "" })),
  );
  expect(observed()).toContainEqual(expect.objectContaining({ kind: "note", turns: [turns()[2].id] }));
});

it("finds a similar call with the cache's own embedder, and says when that is down", async () => {
  const embedder = await startEmbeddings({ models: { cache: 256 }, synonyms: [["dog", "puppy"]] });
  onTestFinished(() => embedder.close());
  const mnemo = setUp({
    MNEMO_TOOL_CACHE_EMBEDDER: embedder.baseUrl,
    MNEMO_TOOL_CACHE_EMBEDDER_MODEL: "cache",
  });
  const client = await typeScript2(await behindGateway(mnemo, ["mnemo"]), "auto");
  const ask = async (name, input) => JSON.parse((await client.call(name, input)).content[0].text);
  const lookUp = (tool, q, threshold = undefined) => ask("cache_lookup", { tool, args: { q }, threshold });
  await ask("cache_store", { tool: "wiki", args: { q: "dog food" }, result: "Biscuits" });
  await ask("cache_store", { tool: "shop", args: { q: "tea pots" }, result: "Sold out" });

  const similar = { hit: true, exact: false, args: '{"q":"dog food"}', result: "Biscuits" };
  expect(await lookUp("wiki", "puppy food")).toMatchObject(similar);
  expect(await lookUp("wiki", "puppy food", 1)).toEqual({ hit: false });
  expect(await lookUp("wiki", "train times")).toEqual({ hit: false });
  expect(await lookUp("shop", "dog food", 0)).toMatchObject({ tool: "shop", result: "Sold out" });
  const folders = Array.from({ length: 40 }, (_, at) => `folder${at}`).join("/");
  const file = (name) => `${folders}/${name}.md`;
  await ask("cache_store", { tool: "read", args: { q: file("a") }, result: "Of a" });
  expect(await lookUp("read", file("b"), 0.92)).toMatchObject({ hit: true, exact: false });
  expect(await lookUp("read", file("b"))).toEqual({ hit: false });
  expect(JSON.stringify(embedder.requests)).not.toMatch(/Biscuits|locker/);

  embedder.intercept = () => 400;
  expect(await lookUp("wiki", "food for a puppy")).toEqual({
    hit: false,
    note: expect.stringContaining("missed"),
  });
  expect(await lookUp("wiki", "dog food")).toMatchObject({ hit: true, exact: true });
});

it("forgets what derives from a turn, also under a server that is running", async () => {
  const mnemo = setUp();
  await mnemo.run(["chat", "-p", "My quillwort is wilting."]);
  await mnemo.killHearth("SIGTERM");
  const { id } = mnemo.turns()[2];
  const client = await onStdio(mnemo, negotiating(), StdioClientTransport);
  await client.call("write_observation", { text: "A plant of theirs is ill.", turns: [id] });
  const search = async () =>
    JSON.parse((await client.call("search_observations", { query: "quillwort plant" })).content[0].text);
  expect(await search()).toHaveLength(2);
  expect(await mnemo.run(["memory", "forget", "--id", id, "--yes"])).toMatchObject({ exitCode: 0 });
  expect(await search()).toEqual([]);
  expect(readFileSync(mnemo.home.path("observations.jsonl"), "utf8")).toBe("");
});
