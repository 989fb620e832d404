import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { HearthClient } from "@mnemo/ipc-protocol";
import { startXai } from "@mnemo/testkit";
import { Client, type Tool } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { emptyHome, longHome } from "../support/homes.js";
import { type Benchmark, medians } from "../support/measure.js";
import { talk, timeBareNode, withHearth } from "../support/processes.js";

const SERVERS = 20;
const TOOLS_EACH = 25;

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const kibibytes = (value: unknown): number => Buffer.byteLength(JSON.stringify(value)) / 1024;

export const manyServers: Benchmark = async () => {
  const { dir, env } = await longHome();
  const real = await officialTools(emptyHome().dir);
  const tools = real.slice(0, TOOLS_EACH);
  const listing = join(emptyHome().dir, "tools.json");
  writeFileSync(listing, JSON.stringify(tools));
  const server = { command: process.execPath, args: [path("listing-server.mjs"), listing] };
  const names = Array.from({ length: SERVERS }, (_, index) => `server${index}`);
  const full = names.flatMap((prefix) =>
    tools.map(({ name, description, inputSchema }) => ({
      name: `${prefix}__${name}`,
      description,
      parameters: inputSchema,
    })),
  );

  const xai = await startXai({ defaultReply: "Lentil soup, perhaps." });
  const config = join(dir, "mcp.json");
  const configure = (servers: string[]): void =>
    writeFileSync(
      config,
      JSON.stringify({ mcpServers: Object.fromEntries(servers.map((name) => [name, server])) }),
    );
  configure(names);
  try {
    await withHearth({ ...env, XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey }, async ({ client }) => {
      await untilListed(client);
      await talk(client, "What shall we cook tonight?");
    });
    const { tools: sent } = (xai.requests.at(-1)?.body ?? {}) as { tools?: unknown };
    if (!JSON.stringify(sent ?? []).includes("find_tools"))
      throw new Error("The request offered no find_tools.");
    const start = (servers: string[]) => () => {
      configure(servers);
      return withHearth(env, ({ startMs }) => startMs);
    };
    const times = await medians(
      { start: start(names), none: start([]), node: () => timeBareNode(env) },
      { rounds: 21 },
    );
    const what = `with ${SERVERS} servers and ${full.length} tools`;
    return [
      {
        what: `Hearth start ${what}`,
        unit: "ms",
        value: times.start,
        against: "`node -e ''`",
        baseline: times.node,
        target: 8,
      },
      {
        what: `Hearth start ${what}`,
        unit: "ms",
        value: times.start,
        against: "with none",
        baseline: times.none,
        target: 1.3,
      },
      {
        what: `A request's tools, ${what}`,
        unit: "KiB",
        value: kibibytes(sent),
        against: "the full schemas",
        baseline: kibibytes(full),
        target: 0.1,
      },
    ];
  } finally {
    // The other benchmarks share this home.
    rmSync(config);
    await xai.close();
  }
};

/** Real schemas, since the saving depends on their size. */
async function officialTools(folder: string): Promise<Tool[]> {
  const tools: Tool[] = [];
  for (const [name, argument] of Object.entries({ filesystem: folder, everything: "stdio" })) {
    const args = [path(`../../node_modules/@modelcontextprotocol/server-${name}/dist/index.js`), argument];
    const client = new Client({ name: "bench", version: "1" });
    await client.connect(new StdioClientTransport({ command: process.execPath, args, stderr: "ignore" }));
    tools.push(...(await client.listTools()).tools);
    await client.close();
  }
  return tools;
}

async function untilListed(client: HearthClient): Promise<void> {
  for (;;) {
    const { servers } = await client.command({ name: "tools" });
    const failed = servers.find(({ state }) => state === "failed");
    if (failed) throw new Error(failed.reason);
    if (servers.flatMap(({ tools }) => tools).length === SERVERS * TOOLS_EACH) return;
    await sleep(200);
  }
}
