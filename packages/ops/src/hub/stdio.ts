import type { Home } from "@mnemo/home";
import { openHub } from "@mnemo/mcp-client/hub";
import { AuditLog } from "@mnemo/tools";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { hearthJudge } from "../serving/judge.js";
import { settingsForServing } from "../serving/settings.js";
import { inputEnds, requestBounds, type StdioOptions } from "../serving/stdio.js";
import { frontendTools } from "./frontends.js";

/** Serves the hub on stdio, in either era of MCP. */
export async function serveHub(home: Home, options: StdioOptions & { mode: "ask" | "auto" }): Promise<void> {
  const { mode, version, signal } = options;
  const live = settingsForServing(home);
  const log = (line: string): void => options.log(live.redactor.redact(line));
  const audit = new AuditLog(home, { redactor: () => live.redactor, onWarning: log });
  const remote = frontendTools(home, mode === "ask");
  const hub = openHub({ home, live, audit, hearth: hearthJudge(home), remote, log }, mode);
  const ended = inputEnds(signal);
  const bounds = requestBounds(live.lastGood.limits.line_bytes, log);
  const transport = hub.transport({ input: process.stdin, output: process.stdout, ...bounds });
  const serving = serveStdio(() => hub.server(version), { transport });
  await ended;
  await serving.close();
  await hub.close();
  audit.close();
}
