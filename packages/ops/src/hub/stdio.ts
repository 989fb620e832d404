import type { Home } from "@mnemo/home";
import { openHub } from "@mnemo/mcp-client/hub";
import { AuditLog } from "@mnemo/tools";
import { hearthJudge } from "../serving/ask-hearth.js";
import { settingsForServing } from "../serving/settings.js";
import { type StdioOptions, serveOnStdio } from "../serving/stdio.js";
import { frontendTools } from "./frontends.js";

/** Serves the hub on stdio, in either era of MCP. */
export async function serveHub(home: Home, options: StdioOptions & { mode: "ask" | "auto" }): Promise<void> {
  const { mode, version } = options;
  const live = settingsForServing(home);
  const log = (line: string): void => options.log(live.redactor.redact(line));
  const audit = new AuditLog(home, { redactor: () => live.redactor, onWarning: log });
  const remote = frontendTools(home, mode === "ask");
  const hub = openHub({ home, live, audit, hearth: hearthJudge(home), remote, log }, mode);
  await serveOnStdio(() => hub.server(version), live.lastGood.limits.line_bytes, { ...options, log });
  await hub.close();
  audit.close();
}
