import { networkInterfaces } from "node:os";
import { ensureCertificate, type Home, MnemoError, runningHearth } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { writePairingCode } from "@mnemo/ipc-protocol/node";
import { defineFeature } from "../../core/feature/feature.js";
import { isTailscale } from "../../core/network/addresses.js";
import type { CommandNamed } from "../../core/shared/wire.js";
import { Devices } from "./devices.js";
import { deviceStore, devicesWithoutHearth } from "./store.js";

const HOSTS_AT_MOST = 4;

/** Pairs other machines, and knows them by their tokens. */
export const devices = defineFeature({
  stores: [deviceStore],
  offline: { devices: ({ revoke }, { home }) => ({ devices: devicesWithoutHearth(home, revoke) }) },
  uses: ["frontends", "home", "now", "settings"],
  start({ frontends, home, now, settings }) {
    const devices = new Devices(home, frontends, now);
    return {
      commands: {
        pair: (command) => makeCode(home, devices, command),
        devices({ revoke }) {
          if (revoke !== undefined) devices.revoke(revoke);
          return { devices: devices.list() };
        },
        unpair(_, { device }) {
          // The device hears `device_revoked` in place of a result.
          if (device !== undefined) return devices.revoke(device);
          throw new MnemoError("This connection is not a paired device's.", {
            code: "not_paired",
            hint: "To revoke one, use `mnemo devices revoke`.",
          });
        },
      },
      identify(hello) {
        const person = hello.person?.trim() || settings.lastGood.person;
        const reply = devices.redeem(hello.token, { device: hello.device, person });
        if (reply) return { reply };
        const known = devices.recognise(hello.token);
        return known && { device: known.name, person: known.person };
      },
    };
  },
});

async function makeCode(
  home: Home,
  devices: Devices,
  { address, device, person }: CommandNamed<"pair">,
): Promise<CommandResults["pair"]> {
  const { fingerprint } = await ensureCertificate(home);
  const { host = "127.0.0.1", port = 0 } = runningHearth(home) ?? {};
  const hosts = address ? [address] : addressesOf(host);
  const { secret, expires } = devices.invite({ device, person });
  const code = writePairingCode({ hosts, port, secret, fingerprint });
  return { code, hosts, port, fingerprint, expires: expires.toISOString() };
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
