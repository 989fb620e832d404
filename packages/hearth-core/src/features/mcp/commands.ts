import { deadlineIn, MnemoError, removeGateway } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { probeGateway, ServerFiles } from "@mnemo/mcp-client/internal";
import { nobody } from "@mnemo/tools";
import type { Frontend } from "../../core/frontends/frontends.js";
import { hostOnly } from "../../core/shared/limits.js";
import { type CommandNamed, toProblem, withoutSecrets } from "../../core/shared/wire.js";
import type { FrontendTools } from "../frontend-tools/tools.js";
import type { McpParts } from "./parts.js";

const PROMPT_TIMEOUT_MS = 5 * 60_000;

export function listTools({
  registry,
  servers,
  frontendTools,
  childGateways,
  settings,
}: McpParts & { frontendTools: FrontendTools }): CommandResults["tools"] {
  servers.refresh();
  const own = registry
    .tools({ origin: "text", user: nobody, save: true })
    .filter(({ server }) => server === undefined);
  const listed = servers.status();
  const unlisted = childGateways.unlisted().filter((own) => !listed.some(({ name }) => name === own.name));
  const listing = {
    built_in: own.map(({ name, description }) => ({ name, description })),
    servers: [...listed, ...unlisted],
    frontends: frontendTools.tools().map(({ name, description }) => ({ name, description })),
    problems: servers.problems.map(toProblem),
  };
  return withoutSecrets(listing, settings.redactor);
}

export async function manageServer(
  { home, servers, childGateways }: McpParts,
  frontend: Frontend,
  { action, server }: CommandNamed<"mcp">,
): Promise<void> {
  servers.refresh();
  if (action === "reconnect" && childGateways.hasFailed(server)) {
    if (frontend.device !== undefined) throw hostOnly("gateway_add");
    return childGateways.retry(server);
  }
  if (action === "reconnect") return servers.reconnect(server);
  const gateway = servers.isGateway(server);
  if (action === "remove" && childGateways.has(server)) await childGateways.stop(server);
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
  { servers, approvals }: McpParts,
  command: CommandNamed<"prompt">,
): Promise<CommandResults["prompt"]> {
  await servers.prepare();
  const caller = { origin: "command", user: approvals, progress() {} } as const;
  const signal = deadlineIn(PROMPT_TIMEOUT_MS);
  return {
    text: await servers.pool.getPrompt(command.server, command.prompt, command.arguments, signal, caller),
  };
}

/** The hearth keeps no connection to a gateway that the provider calls, so it knows nothing of one until asked. */
export async function checkGateway(
  { home, servers, settings }: McpParts,
  label: string,
): Promise<CommandResults["gateway_check"]> {
  const entry = servers.listing().servers.find((each) => each.label === label);
  if (!entry) {
    throw new MnemoError(`There is no gateway ${JSON.stringify(label)}.`, {
      code: "no_server",
      hint: "It may have stopped. Start it with `mnemo gateway`.",
    });
  }
  return probeGateway(home, entry, () => settings.redactor);
}
