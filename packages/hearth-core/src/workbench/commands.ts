import type { CommandResults } from "@mnemo/ipc-protocol";
import { readAudit, WorkspaceFiles } from "@mnemo/tools";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import { type CommandNamed, withoutSecrets } from "../wire.js";
import { addTypedGateway, addTypedServer } from "./add-server.js";
import { checkGateway } from "./check-gateway.js";
import { beginSignIn, endSignIn } from "./sign-ins.js";

type Name = "files" | `file_${string}` | "audit" | `mcp_${string}` | `gateway_${string}`;
type WorkbenchCommand = CommandNamed<Name>;

/** A file goes in one line of IPC, escaped or in base64. */
const FILE_BYTES = 5 * 1024 * 1024;
const ARGUMENT_CHARACTERS = 2000;

export async function runWorkbenchCommand(
  hearth: ServerContext,
  frontend: Frontend,
  command: WorkbenchCommand,
): Promise<CommandResults[WorkbenchCommand["name"]]> {
  switch (command.name) {
    case "files":
      return filesOf(hearth, frontend).list(command.path ?? undefined);
    case "file_read": {
      const { readOnly, ...file } = await filesOf(hearth, frontend).read(command.path);
      return { ...file, read_only: readOnly };
    }
    case "file_write":
      return save(hearth, frontend, command);
    case "audit":
      return listCalls(hearth, command);
    case "mcp_add":
      await addTypedServer(hearth.home, command);
      hearth.registry.servers.refresh();
      return {};
    case "mcp_sign_in":
      return { url: await beginSignIn(hearth, command.server) };
    case "mcp_sign_in_end":
      return { signed_in: await endSignIn(hearth, command) };
    case "gateway_add":
      await addTypedGateway(hearth, command);
      hearth.registry.servers.refresh();
      return {};
    case "gateway_check":
      return checkGateway(hearth, command.server);
  }
}

function filesOf({ home, settings, permissions }: ServerContext, frontend: Frontend): WorkspaceFiles {
  return new WorkspaceFiles({
    home,
    redactor: settings.redactor,
    maxBytes: Math.min(FILE_BYTES, settings.lastGood.limits.file_bytes),
    forbids: (frontend.permissions ?? permissions).forbidding(),
  });
}

/** The user's own save needs no approval, and is audited like the agent's. */
async function save(
  hearth: ServerContext,
  frontend: Frontend,
  { path, text, version }: CommandNamed<"file_write">,
): Promise<CommandResults["file_write"]> {
  const ts = hearth.now();
  const began = performance.now();
  const saved = await filesOf(hearth, frontend).write(path, text, version ?? undefined);
  hearth.audit.record({
    ts,
    server: "mnemo",
    tool: "file_write",
    arguments: { path: saved.path },
    outcome: "ok",
    durationMs: performance.now() - began,
    origin: "command",
  });
  return saved;
}

function listCalls(
  { home, settings: { redactor } }: ServerContext,
  { limit, outcome }: CommandNamed<"audit">,
): CommandResults["audit"] {
  // The log may be older than a secret in it. The cut comes second, or it could leave half of one.
  const entries = withoutSecrets(
    readAudit(home, { limit: limit ?? 50, outcome: outcome ?? undefined }),
    redactor,
  );
  return {
    calls: entries.reverse().map(({ ts, server, tool, outcome, duration_ms, origin, decision, ...rest }) => ({
      ts,
      server,
      tool,
      arguments: JSON.stringify(rest.arguments ?? {}).slice(0, ARGUMENT_CHARACTERS),
      outcome,
      duration_ms,
      origin,
      decision,
    })),
  };
}
