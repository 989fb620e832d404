import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { callingHearth } from "../../support/calling.js";
import { serve } from "../../support/gateway-command.js";
import { expectModestPeak, jsonOf, MiB, OBLIGING_SERVER, padded, times } from "../../support/limits.js";
import { eventually } from "../../support/mnemo.js";

const AUTO = 'permissions.mode = "auto"\n';

it("holds the limits on the built-in tools", async () => {
  const { results, turn, work, pid, limits } = await callingHearth(
    { tool_rounds: [50, 3], timers: [100, 3] },
    `${AUTO}fetch.allow_private = ["127.0.0.1"]`,
  );
  const site = await serve(({ url }, response) => {
    const [, kind, size] = url.split("/");
    if (kind === "hops" && size > 0) return response.writeHead(302, { location: `${size - 1}` }).end();
    const page = Buffer.alloc(Number(size) || 7, "a line\n");
    const packed = kind === "packed" && { "content-encoding": "gzip" };
    response.writeHead(200, { "content-type": "text/plain", ...packed }).end(packed ? gzipSync(page) : page);
  });
  const fetching = (kind) => (size) => ["web_fetch", { url: new URL(`/${kind}/${size}`, site) }];
  function file(text) {
    const path = `${work}/${text.length}.txt`;
    writeFileSync(path, text);
    return path;
  }
  function folder(files) {
    mkdirSync(`${work}/${files}`);
    for (let n = 0; n < files; n++) writeFileSync(`${work}/${files}/${n}.md`, "");
    return `${work}/${files}`;
  }

  for (const [limit, call, taken, refusal] of [
    [16 * MiB, (n) => ["read_file", { path: file(Buffer.alloc(n, "a line\n")) }], /a line/, /file_bytes/],
    [5 * MiB, fetching("plain"), /a line/, /5242880 bytes.*fetch_bytes/s],
    [5 * MiB, fetching("packed"), /a line/, /5242880 bytes.*fetch_bytes/s],
    [10, fetching("hops"), /a line/, /more than 10 times/],
    [1000, (n) => ["list_files", { path: folder(n) }], /999\.md/, /1 more/],
    [500, (n) => ["glob", { path: folder(n), pattern: "*.md" }], /499\.md/, /\[.*500.*\]/],
    [200, (n) => ["grep", { path: file("tea\n".repeat(n)), pattern: "tea" }], /:200:tea/, /\[.*200.*\]/],
  ]) {
    const [at, past] = await results(call(limit), call(limit + 1));
    expect(at).toMatch(taken);
    expect(at).not.toMatch(refusal);
    expect(past).toMatch(refusal);
  }

  const timer = ["set_timer", { message: "Tea", seconds: 3600 }];
  for (const set of await results(...times(limits.timers, () => timer))) expect(set).toContain("Tea");
  expect((await results(timer))[0]).toMatch(/raise timers/);

  const rounds = (count) =>
    times(count, (index) => ({
      calls: [{ name: "read_file", arguments: { path: file("a".repeat(index)) } }],
    }));
  expect(await turn(...rounds(limits.tool_rounds), "Done.")).toBeUndefined();
  expect(await turn(...rounds(limits.tool_rounds + 1))).toMatch(/tool_rounds/);
  expectModestPeak(pid);
});

it("holds the limits on what a server returns, and on the audit log", async () => {
  const [command, ...args] = OBLIGING_SERVER;
  const { results, home, pid } = await callingHearth({}, AUTO, (home) => {
    writeFileSync(home.path("mcp.json"), JSON.stringify({ mcpServers: { obliging: { command, args } } }));
    writeFileSync(home.path("audit.jsonl"), Buffer.alloc(32 * MiB - 4096, `${jsonOf(1023, {})}\n`));
  });
  const audit_bytes = () => statSync(home.path("audit.jsonl.1"), { throwIfNoEntry: false })?.size;
  const tool_result_bytes = 50_000;
  const text = (bytes) => ["obliging__text", { bytes }];
  await eventually(async () => expect(await results(text(3))).toEqual([expect.stringContaining("eee")]));
  const [whole, cut] = await results(text(tool_result_bytes), text(tool_result_bytes + 1));
  expect(whole).toContain("e".repeat(tool_result_bytes));
  expect(cut).not.toContain("e".repeat(tool_result_bytes + 1));
  const [saved] = /[\w-]+\.txt/.exec(cut);
  expect(readFileSync(home.path("tool_results", saved), "utf8")).toBe("e".repeat(tool_result_bytes + 1));

  expect(audit_bytes()).toBeUndefined();
  await results(["obliging__text", { bytes: 1, pad: "e".repeat(4096) }]);
  await eventually(async () => {
    await results(text(1));
    expect(audit_bytes()).toBeGreaterThanOrEqual(32 * MiB);
  });
  expectModestPeak(pid);
});

it("holds the limits on named agents and on proposals", async () => {
  const listing = (parts) => `---\ntools:\n${"- grep\n".repeat(parts - 1)}---\nReview.\n`;
  const sized = (bytes) => padded(bytes, (pad) => `Review. ${pad}`);
  const agents = { parts: listing(500), more: listing(501), full: sized(MiB), over: sized(MiB + 1) };
  const { results, heard } = await callingHearth({}, AUTO, (home) => {
    mkdirSync(home.path("agents"));
    for (const [name, text] of Object.entries(agents)) writeFileSync(home.path(`agents/${name}.md`), text);
  });
  expect((await results(["subagent", { agent: "none", prompt: "Go." }]))[0]).toContain(
    "agents: full, parts.",
  );
  expect(JSON.stringify(heard)).toMatch(/more\.md.*500 keys.*over\.md.*1048576/);

  const changes = (value) => [{ path: "semantic_memory.a", action: "set", value }];
  const propose = (value) => ["propose_anchor_change", { changes: changes(value), reason: "Why not" }];
  const room = 65_536 - JSON.stringify(changes("")).length;
  const [at, past] = await results(propose("e".repeat(room)), propose("e".repeat(room + 1)));
  expect([at, past]).toEqual([
    expect.stringContaining("awaits the operator"),
    expect.stringContaining("65536 characters"),
  ]);
  const others = await results(...times(50, (n) => propose(`${n}`)));
  expect(others.filter((text) => text.includes("50 changes are already open"))).toHaveLength(1);
});
