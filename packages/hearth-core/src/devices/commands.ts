import { networkInterfaces } from "node:os";
import { ensureCertificate, MnemoError, runningHearth } from "@mnemo/home";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import { writePairingCode } from "@mnemo/ipc-protocol/node";
import { isTailscale } from "../network/addresses.js";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import type { CommandNamed } from "../wire.js";

const HOSTS_AT_MOST = 4;
const HOST_ONLY = new Set([
  "pair",
  "devices",
  "stop",
  "forget",
  "import",
  "anchor_decide",
  "login",
  "frontend_call",
  "gateway_add",
]);

/** A device takes part in the conversation. Who else may, and what the host runs on, is decided on the host. */
export function requireRight({ device }: Frontend, command: Command): void {
  if (device === undefined) return;
  const forHost =
    HOST_ONLY.has(command.name) ||
    command.name.startsWith("mcp_") ||
    (command.name === "mcp" && command.action !== "reconnect") ||
    (command.name === "permissions" && command.mode !== undefined);
  if (!forHost) return;
  throw new MnemoError(`A paired device may not do that (${command.name}).`, {
    code: "host_only",
    hint: "Do it on the hearth's own machine.",
  });
}

export async function makeCode(
  { home, devices }: ServerContext,
  { address, device, person }: CommandNamed<"pair">,
): Promise<CommandResults["pair"]> {
  const { fingerprint } = await ensureCertificate(home);
  const { host = "127.0.0.1", port = 0 } = runningHearth(home) ?? {};
  const hosts = address ? [address] : addressesOf(host);
  const { secret, expires } = devices.invite({ device, person });
  const code = writePairingCode({ hosts, port, secret, fingerprint });
  return { code, hosts, port, fingerprint, expires: expires.toISOString() };
}

export function manageDevices(
  { devices }: ServerContext,
  { revoke }: CommandNamed<"devices">,
): CommandResults["devices"] {
  if (revoke !== undefined) devices.revoke(revoke);
  return { devices: devices.list() };
}

/** The device hears `device_revoked` in place of a result. */
export function unpair({ devices }: ServerContext, { device }: Frontend): CommandResults["unpair"] {
  if (device === undefined) {
    throw new MnemoError("This connection is not a paired device's.", {
      code: "not_paired",
      hint: "To revoke one, use `mnemo devices revoke`.",
    });
  }
  devices.revoke(device);
  return {};
}

/** Where others may reach what listens on `host`. Tailscale comes first, as it works away from home too. */
function addressesOf(host: string): string[] {
  if (host !== "0.0.0.0" && host !== "::") return [host];
  const outward = Object.values(networkInterfaces())
    .flatMap((each) => each ?? [])
    .filter((each) => !each.internal && (each.family === "IPv4" || (host === "::" && !each.scopeid)))
    .map(({ address }) => address)
    .sort((a, b) => Number(isTailscale(b)) - Number(isTailscale(a)));
  return outward.length > 0 ? outward.slice(0, HOSTS_AT_MOST) : ["127.0.0.1"];
}
