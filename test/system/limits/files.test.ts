import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, it } from "vitest";
import { CAPPED, jsonOf, MiB, nested, padded } from "../../support/limits.js";
import { installation } from "../../support/mnemo.js";

const commented = (bytes) => padded(bytes, (pad) => `#${pad}\n`);
const SERVERS = { mcpServers: {} };
const TOO_LARGE = /has 1048577 bytes, and the limit is 1048576/;

it.each([
  ["config.toml", MiB, commented, ["memory", "export"], TOO_LARGE],
  ["secrets.env", MiB, commented, ["memory", "export"], TOO_LARGE],
  ["mcp.json", MiB, (n) => jsonOf(n, SERVERS), ["mcp", "list"], TOO_LARGE],
  ["mcp.json", 128, (n) => `{"mcpServers":{},"pad":${nested(n - 1)}}`, ["mcp", "list"], /128/],
  ["data/protocol.md", MiB, commented, ["anchor", "show"], TOO_LARGE],
  [
    "data/continuity.json",
    MiB,
    (n) => padded(n, (name) => JSON.stringify({ semantic_memory: { name } })),
    ["anchor", "show"],
    TOO_LARGE,
  ],
])("reads %s at its limit of %d, and names the limit past it", async (name, limit, make, words, refusal) => {
  function attempt(size) {
    const { run, home } = installation(CAPPED);
    mkdirSync(dirname(home.path(name)), { recursive: true });
    writeFileSync(home.path(name), make(size));
    return run(words);
  }
  const [at, past] = await Promise.all([attempt(limit), attempt(limit + 1)]);
  expect(at.stderr).not.toContain(name);
  expect(at.exitCode).toBe(0);
  expect(past.stderr).toMatch(refusal);
});

it("imports the servers from another program's file of up to 64 MiB", async () => {
  const { run, home } = installation(CAPPED);
  mkdirSync(home.dir, { recursive: true });
  const history = Array(100_000).fill({ display: "Mend the boiler.\n".repeat(30) });
  const json = JSON.stringify({ mcpServers: { tried: { command: "true" } }, projects: { "/": { history } } });
  function importing(bytes) {
    writeFileSync(home.path(".claude.json"), json.padEnd(bytes));
    return run(["mcp", "import", home.path(".claude.json")]);
  }
  expect((await importing(64 * MiB + 1)).stderr).toMatch(/limit is 67108864/);
  const at = await importing(64 * MiB);
  expect(at.exitCode, at.stderr).toBe(0);
  expect(readFileSync(home.path("mcp.json"), "utf8")).toContain("tried");
});
