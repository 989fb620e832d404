import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { LiveSettings, loadSettings } from "@mnemo/home";
import { Workspaces } from "@mnemo/tools";
import { describe, expect, it } from "vitest";
import { findServer, loadServers } from "../src/config/load.js";
import { importableFiles, importServers } from "../src/manage/import.js";
import { machine, refs } from "./mcp-config-support.js";

const ENV = { TOKEN: "tok-1234567890", API_KEY: "key-1234567890" };
const URL = "https://wiki.example/mcp";
const bearer = { Authorization: `Bearer ${ENV.TOKEN}` };
const load = (text, env = ENV) => loadServers(machine({ "home/mcp.json": text }, env).home);
const messages = ({ problems }) => problems.map(({ message }) => message.replace(/^\/\S*\//, ""));

describe.each([
  [
    "Claude",
    `{"globalShortcut": "", "mcpServers": {"a": {"command": "npx", "args": ["-y", 8], "env": {"K": "%{TOKEN}", "N": "%{NONE:-1}"}}}}`,
    { endpoint: { transport: "stdio", command: "npx", args: ["-y", "8"], env: { K: ENV.TOKEN, N: "1" } } },
  ],
  ["a plugin", `{"a": {"type": "ws", "url": "wss://w.example"}}`, { endpoint: { transport: "websocket" } }],
  [
    "Cursor",
    `{"mcpServers": {"a": {"url": "${URL}", "headers": {"Authorization": "Bearer %{env:TOKEN}"}, "auth": {"CLIENT_ID": "me", "scopes": ["r"]}}}}`,
    { endpoint: { transport: "http", url: URL, headers: bearer }, oauth: { clientId: "me", scopes: ["r"] } },
  ],
  [
    "VS Code",
    `// mine\n{"inputs": [], "servers": {"a": {"type": "stdio", "command": "x", "env": {"K": "%{input:api-key}", "GONE": null}, "sandboxEnabled": true,},},}`,
    { endpoint: { env: { K: ENV.API_KEY } }, sandbox: true },
  ],
  [
    "VS Code's settings",
    `{"mcp": {"servers": {"a": {"type": "sse", "url": "${URL}"}}}}`,
    { endpoint: { transport: "sse" } },
  ],
  [
    "Copilot",
    `{"mcpServers": {"a": {"type": "local", "command": "x", "tools": ["y"]}}}`,
    { endpoint: { transport: "stdio" }, includeTools: ["y"] },
  ],
  [
    "Copilot, with every tool",
    `{"mcpServers": {"a": {"command": "x", "tools": ["*"]}}}`,
    { includeTools: undefined },
  ],
  [
    "Codex, for a command",
    `[mcp_servers.a]\ncommand = "x"\nenv_vars = ["TOKEN", { name = "API_KEY", source = "local" }]`,
    { endpoint: { env: ENV } },
  ],
  [
    "Gemini and Qwen",
    `{"mcpServers": {"a": {"httpUrl": "${URL}", "headers": {"Authorization": "Bearer $TOKEN"}, "timeout": 5000, "trust": true, "includeTools": ["x"], "excludeTools": ["y"]}}}`,
    {
      endpoint: { url: URL, headers: bearer },
      timeoutMs: 5000,
      trust: true,
      includeTools: ["x"],
      excludeTools: ["y"],
    },
  ],
  [
    "Codex",
    `model = "m"\n[mcp_servers.a]\nurl = "${URL}"\nbearer_token_env_var = "TOKEN"\nenv_http_headers = { X-Key = "API_KEY" }\ntool_timeout_sec = 5\nstartup_timeout_sec = 9\ndisabled_tools = ["y"]`,
    { endpoint: { headers: { ...bearer, "X-Key": ENV.API_KEY } }, timeoutMs: 5000, excludeTools: ["y"] },
  ],
  [
    "mcp.conf",
    `; mine\n[a]\nURL = %{WIKI:-${URL}}\nenabled = Yes\nextra_headers = Authorization:Bearer %{TOKEN}\n  Accept: a/b, c/d`,
    { enabled: true, endpoint: { url: URL, headers: { ...bearer, Accept: "a/b, c/d" } } },
  ],
])("the form of %s", (_name, written, expected) => {
  const text = refs(written);
  const loaded = { servers: [{ name: "a", unapproved: false, ...expected }], problems: [] };

  it("is read from mcp.json, however it was saved", () => {
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const saved of [text, windows, Buffer.from(windows, "utf16le")])
      expect(load(saved)).toMatchObject(loaded);
  });

  it("is imported once, with no variable's value", async () => {
    const { home, at } = machine({ theirs: text }, ENV);
    expect(await importServers(home, { file: at("theirs") })).toMatchObject({
      added: ["a"],
      failures: [],
      warnings: [],
    });
    expect(loadServers(home)).toMatchObject(loaded);
    expect(readFileSync(at("home/mcp.json"), "utf8")).not.toContain("1234567890");
    expect(await importServers(home, { file: at("theirs") })).toMatchObject({ added: [], present: ["a"] });
  });
});

it.each([
  ["pa$SWORD $1 $$ 5$", "pa$SWORD $1 $$ 5$"],
  ["$$TOKEN $%{TOKEN}", "$TOKEN %{TOKEN}"],
  ["%{NESTED}", "$TOKEN"],
  ["run $OWN", "run $OWN"],
  ["%{constructor:-none}", "none"],
])("expands %s to %s", (word, expanded) => {
  const { servers } = load(
    { a: { command: "x", args: [refs(word)], env: { OWN: "1" } } },
    { ...ENV, NESTED: "$TOKEN" },
  );
  expect(servers[0].endpoint.args).toEqual([refs(expanded)]);
});

it("names each fault, and keeps the other servers", () => {
  const loaded = load({
    mcpServers: {
      unset: { command: "x", env: { A: "$GONE", B: refs("%{input:db-url}") } },
      off: { command: "$GONE", disabled: true },
      list: { command: "x", Args: "-y" },
      both: { command: "x", url: URL },
      scheme: { url: "wiki.example" },
      header: { url: URL, headers: { A: "b\r\nC: d" } },
      typo: { command: "x", excludeTool: ["y"] },
    },
  });
  expect(loaded.servers.map(({ name, enabled }) => [name, enabled])).toEqual([
    ["off", false],
    ["typo", true],
  ]);
  const faults = [
    /"unset": GONE, DB_URL are not set/,
    /"list": Args: expected a list/,
    /both a command and a URL/,
    /"scheme": the url/,
    /one line of ASCII/,
    /ignoring excludeTool/,
  ];
  expect(messages(loaded)).toEqual(faults.map((fault) => expect.stringMatching(fault)));
  expect(messages(load('{\n"mcpServers": {"a" {}}}'))).toEqual(["mcp.json, line 2: colon expected."]);
  expect(messages(load({ command: "x" }))).toEqual(["mcp.json holds a server with no name."]);
});

it("gives a name to the first of mcp.json, config.toml, the current folder and the workspaces", async () => {
  const file = (from, names) => Object.fromEntries([...names].map((name) => [name, { command: from }]));
  const { home, at } = machine({
    "home/mcp.json": file("json", "a"),
    "home/config.toml":
      '[mcp_servers.a]\ncommand = "toml"\n[mcp_servers.b]\ncommand = "toml"\nenv = { k = "1", K = "2" }',
    "here/.mcp.json": file("here", "bc"),
    "one/.mcp.json": file("one", "cd"),
    "two/.mcp.json": file("two", "de"),
  });
  for (const folder of ["one", "two"]) await new Workspaces(home).add(at(folder));
  const commands = (cwd) => loadServers(home, cwd).servers.map(({ endpoint }) => endpoint.command);
  expect(commands(at("here"))).toEqual(["json", "toml", "here", "one", "two"]);
  expect(commands()).toEqual(["json", "toml", "one", "one", "two"]);
  expect(findServer(home, "b").endpoint.env).toEqual({ k: "1", K: "2" });
  expect(() => loadSettings(home)).not.toThrow();
});

it("reads again only when a file has changed", () => {
  const { home, write } = machine({
    "home/mcp.json": { a: { command: "$CMD", envFile: ".env" } },
    ".env": "k=1",
  });
  expect(loadServers(home)).toBe(loadServers(home));
  expect(() => findServer(home, "a")).toThrow("CMD is not set");
  write("home/secrets.env", "CMD=x");
  expect(findServer(home, "a").endpoint).toMatchObject({ command: "x", env: { k: "1" } });
  write(".env", "k=22");
  expect(findServer(home, "a").endpoint.env).toEqual({ k: "22" });
});

it("does not wait on a pipe in place of a project's file", () => {
  const { home, root, at } = machine();
  execFileSync("mkfifo", [at(".mcp.json")]);
  expect(messages(loadServers(home, root))).toEqual([".mcp.json is not a regular file."]);
});

it("finds other programs' files, and keeps a project's paths pointing at it", async () => {
  const { home, at } = machine({
    ".codex/config.toml": "",
    "app/server.js": "",
    "app/.vscode/mcp.json": {
      servers: { a: { command: "node", args: ["server.js", refs("%{workspaceFolder}/x")] }, b: {} },
    },
  });
  expect(importableFiles(home)).toEqual([at(".codex/config.toml")]);
  expect((await importServers(home, { file: at("app/.vscode/mcp.json") })).failures).toHaveLength(1);
  expect(findServer(home, "a").endpoint).toMatchObject({ args: ["server.js", at("app/x")], cwd: at("app") });
});

it("finds the files where the programs' own variables have moved them", () => {
  const files = ["a/.claude.json", "b/.gemini/settings.json", "c/config.toml", "d/mcp-config.json"];
  const { at } = machine(Object.fromEntries(files.map((file) => [file, ""])));
  const env = {
    CLAUDE_CONFIG_DIR: at("a"),
    GEMINI_CLI_HOME: at("b"),
    CODEX_HOME: at("c"),
    COPILOT_HOME: at("d"),
  };
  expect(importableFiles(machine({}, env).home)).toEqual(files.map(at));
});

it("names the servers that Claude Code keeps for one folder, and leaves them", async () => {
  const projects = {
    "/code/app": { mcpServers: { db: { command: "x" } } },
    "/code/other": { mcpServers: {} },
  };
  const { home, at } = machine({ ".claude.json": JSON.stringify({ projects }) });
  expect(await importServers(home, { file: at(".claude.json") })).toMatchObject({
    added: [],
    warnings: [expect.stringMatching(/^Left out db, .* for \/code\/app alone/)],
  });
});

it("leaves off what Gemini has switched off", async () => {
  const mcpServers = Object.fromEntries([..."aBCd"].map((name) => [name, { command: "x" }]));
  const { home, at } = machine({
    ".gemini/settings.json": { mcpServers, mcp: { allowed: ["A", "b", "c"], excluded: ["b"] } },
    ".gemini/mcp-server-enablement.json": { c: { enabled: false } },
  });
  await importServers(home, { file: at(".gemini/settings.json") });
  expect(loadServers(home).servers.map(({ enabled }) => enabled)).toEqual([true, false, false, false]);
});

it("takes a server whose keys mean something else in its own program, and names what it left out", async () => {
  const { home, root } = machine();
  const servers = {
    code: { command: "x", sandboxEnabled: true, sandbox: { network: { allowedDomains: [] } } },
    codex: { url: URL, auth: "chatgpt", tools: { search: { approval_mode: "prompt" } } },
  };
  expect(await importServers(home, { text: JSON.stringify({ servers }), cwd: root })).toMatchObject({
    added: ["code", "codex"],
    warnings: [expect.stringContaining("sandbox.network."), expect.stringContaining("auth, tools.search.")],
  });
  expect(findServer(home, "code").sandbox).toBe(true);
});

it("imports a pasted snippet with its fence", async () => {
  const { home, root } = machine();
  const text = '```json\n{"mcpServers": {"a": {"command": "x"}}}\n```\n';
  expect((await importServers(home, { text, cwd: root })).added).toEqual(["a"]);
});

it("makes the servers' secrets known, and leaves plain values readable", () => {
  const { home, write } = machine(
    { "home/config.toml": '[mcp_servers.t]\nurl = "https://t.example/?api_key=in-query-1"' },
    { GH: "from-variable-1" },
  );
  const live = new LiveSettings(home);
  const env = {
    GITHUB_PAT: "$GH",
    DB: "postgres://u:in-url-123@db/x",
    REGION: "eu-central-1",
    DB_PASSWORD: "postgres",
  };
  write("home/mcp.json", {
    a: {
      command: "x",
      args: ["--api-key", "in-args-123", "--header", "Authorization: Bearer in-flag-123"],
      env,
    },
    b: { url: URL, headers: { Authorization: "Bearer in-header-1" } },
  });
  const secrets = [
    "in-query-1",
    "from-variable-1",
    "in-url-123",
    "in-args-123",
    "in-flag-123",
    "in-header-1",
  ];
  expect(secrets.filter((secret) => live.redactor.redact(secret) === secret)).toEqual([]);
  expect(live.redactor.redact("eu-central-1 postgres")).toBe("eu-central-1 postgres");
});
