import { addGateway, checkLabel, MnemoError, removeGateway } from "@mnemo/home/internal";
import { typedEntry } from "@mnemo/mcp-client/internal";
import type { CommandNamed } from "../../core/shared/wire.js";
import type { McpParts } from "./parts.js";

const refusal = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_server", hint });

/** Lists a URL in `gateway.json`, or starts a gateway for a command. */
export async function addTypedGateway(
  { home, servers, childGateways }: McpParts,
  typed: CommandNamed<"gateway_add">,
): Promise<void> {
  const label = checkLabel(typed.server.trim());
  const entry = typedEntry(typed);
  const names = (): string[] => {
    servers.refresh();
    return servers.status().map(({ name }) => name);
  };
  if (childGateways.hasFailed(label)) await childGateways.stop(label);
  const before = names();
  if (childGateways.has(label) || before.includes(label))
    throw refusal(`There is already a server or a gateway named ${label}.`, "Choose another name.");
  if (!("url" in entry))
    return childGateways.start(label, [entry.command, ...(entry.args ?? [])], entry.env ?? {});
  await addGateway(home, { label, url: entry.url, headers: entry.headers ?? {} });
  // Of two entries for one server only one is listed, and no frontend could remove the other.
  const after = names();
  const twin = before.find((name) => !after.includes(name));
  if (after.includes(label) && !twin) return;
  await removeGateway(home, label);
  throw refusal(`That URL is already in use${twin ? `, as ${twin}` : ""}.`, "Remove that one first.");
}
