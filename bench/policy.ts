import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LiveSettings, openHome } from "@mnemo/home";
import { McpServers } from "@mnemo/mcp-client";
import { AuditLog, createToolbox, Permissions, readAudit } from "@mnemo/tools";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { type Benchmark, medians, type Row, timedUntil } from "./support/measure.js";

const SERVER = new URL(
  "../node_modules/@modelcontextprotocol/server-everything/dist/index.js",
  import.meta.url,
);
const RULES = 25;
const CALLS = 3000;

/** `echo` on stdio: as the hearth calls it, in `ask` mode and allowed by the last of its rules, and by a bare client. */
export const policy: Benchmark = async () => {
  const home = openHome({ PATH: process.env.PATH, MNEMO_HOME: mkdtempSync(join(tmpdir(), "mnemo-bench-")) });
  const others = (name: string): string[] =>
    Array.from({ length: RULES - 1 }, (_, index) => `${name}${index}__*`);
  const rules = { allow: [...others("free"), "all__echo"], deny: [...others("barred"), "shell(rm *)"] };
  writeFileSync(
    home.config,
    `[permissions]\nallow = ${JSON.stringify(rules.allow)}\ndeny = ${JSON.stringify(rules.deny)}\n`,
  );
  const live = new LiveSettings(home);
  const redactor = () => live.redactor;
  const audit = new AuditLog(home, { redactor, onWarning: console.error });
  const permissions = new Permissions({ home, settings: () => live.current, audit, redactor });

  const command = { command: process.execPath, args: [fileURLToPath(SERVER)] };
  const servers = new McpServers({ home, redactor, onChange() {} });
  const bare = new Client({ name: "bare", version: "0" });
  try {
    const endpoint = { transport: "stdio", ...command, env: {} } as const;
    servers.sync([
      { name: "all", endpoint, source: "", enabled: true, unapproved: false, trust: false, sandbox: false },
    ]);
    await Promise.all([
      servers.settled(60_000),
      bare.connect(new StdioClientTransport({ ...command, stderr: "ignore" })),
    ]);
    const toolbox = createToolbox(() => servers.tools(), { permissions, redactor, resultBytes: 50_000 });
    const { signal } = new AbortController();

    const guarded = () => toolbox.call("all__echo", '{"message":"hello"}', signal);
    const direct = () => bare.callTool({ name: "echo", arguments: { message: "hello" } });
    const sampler = (call: () => Promise<{ isError?: boolean | undefined }>, count: number) => () =>
      timedUntil(async () => {
        for (let done = 0; done < count; done++)
          if ((await call()).isError) throw new Error("A call failed.");
        if (count > 1) audit.close();
      });
    const row = async (what: string, count: number): Promise<Row> => {
      const rounds = CALLS / count;
      const samplers = { value: sampler(guarded, count), baseline: sampler(direct, count) };
      const { value, baseline } = await medians(samplers, { rounds, warmUps: rounds / 5 });
      const target = Math.max(1.5, Math.floor((100 * (baseline + 0.5 * count)) / baseline) / 100);
      return { what, unit: "ms", value, against: "the bare SDK client", baseline, target };
    };
    const rows = [
      await row("An MCP call through policy and audit", 1),
      await row("100 in a row, with the audit log written", 100),
    ];
    if (readAudit(home, { limit: 2 * CALLS }).length < 2 * CALLS) throw new Error("Calls went unaudited.");
    return rows;
  } finally {
    await Promise.all([servers.close(), bare.close()]);
    rmSync(home.dir, { recursive: true });
  }
};
