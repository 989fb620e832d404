import { deadlineIn, MnemoError, removeGateway } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { nobody, ServerFiles } from "@mnemo/tools";
import { requireRight } from "../devices/commands.js";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import { type CommandNamed, toProblem, withoutSecrets } from "../wire.js";

const PROMPT_PATIENCE_MS = 5 * 60_000;

export function listTools({
  registry,
  frontendTools,
  ownGateways,
  settings,
}: ServerContext): CommandResults["tools"] {
  const { servers } = registry;
  servers.refresh();
  const own = registry
    .tools({ origin: "text", user: nobody, save: true })
    .filter(({ server }) => server === undefined);
  const listed = servers.status();
  const unlisted = ownGateways.unlisted().filter((own) => !listed.some(({ name }) => name === own.name));
  const listing = {
    built_in: own.map(({ name, description }) => ({ name, description })),
    servers: [...listed, ...unlisted],
    frontends: frontendTools.tools().map(({ name, description }) => ({ name, description })),
    problems: servers.problems.map(toProblem),
  };
  return withoutSecrets(listing, settings.redactor);
}

export async function manageServer(
  { home, registry, ownGateways }: ServerContext,
  frontend: Frontend,
  { action, server }: CommandNamed<"mcp">,
): Promise<void> {
  const { servers } = registry;
  servers.refresh();
  if (action === "reconnect" && ownGateways.hasFailed(server)) {
    requireRight(frontend, { name: "gateway_add", server, target: "" });
    return ownGateways.retry(server);
  }
  if (action === "reconnect") return servers.reconnect(server);
  const gateway = servers.isGateway(server);
  if (action === "remove" && ownGateways.has(server)) await ownGateways.stop(server);
  else if (action === "remove")
    await (gateway ? removeGateway(home, server) : new ServerFiles(home).remove(server));
  else if (gateway) {
    throw new MnemoError(`${server} is a gateway.`, {
      code: "mcp_is_gateway",
      hint: "Stop or start that gateway, or edit gateway.json.",
    });
  } else await new ServerFiles(home).setEnabled(server, action === "enable");
  servers.refresh();
}

export async function fillPrompt(
  { registry: { servers }, desk }: ServerContext,
  command: CommandNamed<"prompt">,
): Promise<CommandResults["prompt"]> {
  await servers.prepare();
  const caller = { origin: "command", user: desk, progress() {} } as const;
  const signal = deadlineIn(PROMPT_PATIENCE_MS);
  return {
    text: await servers.pool.getPrompt(command.server, command.prompt, command.arguments, signal, caller),
  };
}

export function reportPermissions(
  { permissions, settings }: ServerContext,
  { mode }: CommandNamed<"permissions">,
): CommandResults["permissions"] {
  if (mode) permissions.setMode(mode);
  return withoutSecrets(permissions.describe(), settings.redactor);
}
