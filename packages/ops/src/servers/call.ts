import { type Home, LiveSettings, MnemoError } from "@mnemo/home";
import type { McpServers, ServerConfig } from "@mnemo/mcp-client";
import { AuditLog, createToolbox, Permissions, type Tool, type ToolResult, type User } from "@mnemo/tools";
import { withServers } from "./connect.js";

/** Longer than a server has to start, so that one that hangs is reported as failed. */
const WAIT_MS = 90_000;

export interface ServerCall {
  server: ServerConfig;
  tool: string;
  arguments: unknown;
  /** Is asked whatever the server or a rule wants to know. */
  user: User;
  signal: AbortSignal;
  /** Gets progress and warnings. */
  tell(line: string): void;
}

/** Calls one tool that the user named, so it needs no approval. Deny rules, hooks and plan mode still hold. */
export async function callServer(home: Home, call: ServerCall): Promise<ToolResult> {
  const { server, user, signal, tell } = call;
  const live = new LiveSettings(home);
  const redactor = () => live.redactor;
  const audit = new AuditLog(home, { redactor, onWarning: tell });
  const mode = live.current.permissions.mode === "plan" ? "plan" : "auto";
  const permissions = new Permissions({
    home,
    settings: () => live.current,
    audit,
    redactor,
    overrides: { mode },
  });

  return withServers(home, live, [server], { ms: WAIT_MS, signal }, async (servers) => {
    if (signal.aborted) return { text: "The call was cancelled.", isError: true };
    const tool = findTool(servers, server.name, call.tool);
    const toolbox = createToolbox([tool], {
      permissions,
      origin: "command",
      user,
      redactor,
      resultBytes: Infinity,
      progress({ progress, total, message = "" }) {
        const line = `Progress: ${progress}${total ? ` of ${total}` : ""} ${message}`;
        tell(redactor().redact(line).trim());
      },
    });
    return toolbox.call(tool.name, JSON.stringify(call.arguments), signal).finally(() => audit.close());
  });
}

/** By the server's name for it, or by the model's. */
function findTool(servers: McpServers, server: string, name: string): Tool {
  const [status] = servers.status();
  if (status?.state !== "ready") {
    throw new MnemoError(`The server ${server} is not connected. ${status?.reason ?? ""}`.trim(), {
      code: "mcp_unavailable",
      hint: status?.stderr ? `Its last output:\n${status.stderr}` : `It is set up in ${status?.source}.`,
    });
  }
  const tools = servers.tools().filter((tool) => tool.server === server);
  const short = (tool: Tool): string => tool.name.replace(/^.+?__/, "");
  const found = tools.find((tool) => tool.name === name || short(tool) === name.replace(/[^\w-]/gu, "_"));
  if (found) return found;
  const dropped = status.dropped.find((tool) => tool.name === name);
  throw new MnemoError(`The server ${server} offers no tool ${name}.`, {
    code: "no_tool",
    hint: dropped?.reason ?? `Its tools are: ${tools.map(short).join(", ") || "none"}.`,
  });
}
