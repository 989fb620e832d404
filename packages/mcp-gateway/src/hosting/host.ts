import { once } from "node:events";
import { checkLabel, type Home, type Lock } from "@mnemo/home";
import { retryingWhileDiskFull } from "../disk-full.js";
import { type Gateway, startGateway } from "../gateway.js";
import type { GatewayOptions } from "../options.js";
import type { NamedTunnel } from "../tunnel/cloudflared.js";
import { explainFault, explainMisroute } from "../tunnel/explain.js";
import type { TunnelFault, TunnelStatus } from "../tunnel/machine.js";
import { superviseTunnel } from "../tunnel/supervise.js";
import { claimName } from "./claim.js";
import { type GatewayIdentity, GatewayListing } from "./listing.js";

/** How callers get to a gateway. A `proxy` is the user's own, and forwards `url` to the gateway's port. */
export type Route =
  | { type: "local" }
  | { type: "proxy"; url: string }
  | { type: "tunnel"; named?: NamedTunnel | undefined; timing?: { dnsMs?: number } };

export interface HostOptions extends GatewayOptions, GatewayIdentity {
  route: Route;
  signal: AbortSignal;
  /** Told once, when the server has answered and the port is open. */
  onServing?(): void;
}

/** Runs a gateway until `signal` aborts, and lists it in `gateway.json` whenever it can be reached. */
export async function hostGateway(home: Home, options: HostOptions): Promise<void> {
  const { label, route, signal, log = () => {} } = options;
  const listing = new GatewayListing(home, options, log, retryingWhileDiskFull(signal, log));
  const aborted: Promise<unknown> = signal.aborted ? Promise.resolve() : once(signal, "abort");
  const locks: Lock[] = [];
  let gateway: Gateway | undefined;
  let exposing: Promise<void> | undefined;
  try {
    locks.push(claimName(home, "label", checkLabel(label)));
    // Cloudflare would share one tunnel's calls out between two gateways.
    if (route.type === "tunnel" && route.named) locks.push(claimName(home, "hostname", route.named.hostname));
    log(`Starting "${label}".`);
    const starting = startGateway(options);
    gateway = await Promise.race([starting, aborted.then(() => undefined)]);
    // A server may take minutes to answer, as when npx has to fetch it.
    if (!gateway) return void starting.then((late) => late.close()).catch(() => {});
    log(`Serving "${label}" at ${gateway.url}`);
    options.onServing?.();
    exposing = expose(home, gateway, listing, options);
    await Promise.race([aborted, exposing.then(() => aborted)]);
  } finally {
    // The entry goes while the rest is still ending, and again in case a tunnel came up at that moment.
    await Promise.allSettled([listing.withdraw(), gateway?.close(), exposing]);
    await listing.withdraw().finally(() => {
      for (const lock of locks) lock.release();
    });
  }
}

async function expose(
  home: Home,
  gateway: Gateway,
  listing: GatewayListing,
  options: HostOptions,
): Promise<void> {
  const { route, signal, log = () => {} } = options;
  const goPublic = async (url: string): Promise<void> => {
    gateway.setPublicHosts([new URL(url).host]);
    await listing.publish(url);
    log(`The gateway is public. Its address is listed in ${home.gateways}.`);
  };

  if (route.type === "local") {
    await listing.publish(gateway.url);
    return log(`Listed in ${home.gateways} for this machine only. xAI cannot reach it.`);
  }
  if (!options.authorize || options.asks === false) {
    log("Warning: once this gateway is public, the model can call its tools without asking you.");
  }
  if (!options.port && (route.type === "proxy" || (route.named && "token" in route.named))) {
    log(
      `The public name must be routed to port ${gateway.port}, which changes at each start without --port.`,
    );
  }
  if (route.type === "proxy") return goPublic(route.url);

  let lastFault: TunnelFault["kind"] | undefined;
  async function onStatus(status: TunnelStatus): Promise<void> {
    const previous = lastFault;
    lastFault = status.type === "down" ? status.fault.kind : undefined;
    if (status.type === "up") return goPublic(`https://${status.hostname}/mcp`);
    if (status.type === "lost") {
      await listing.withdraw();
      return log("The tunnel has lost its connection. The gateway is unlisted until it is back.");
    }
    if (status.type === "misrouted") {
      // Listed under its public name, the gateway's token would go to whatever listens there.
      await listing.publish(gateway.url);
      return log(explainMisroute(status.service, gateway.port));
    }
    if (lastFault === "not-installed" && previous === lastFault) return;
    const needsUser = lastFault === "not-installed" || lastFault === "bad-token";
    await (needsUser ? listing.publish(gateway.url) : listing.withdraw());
    log(explainFault(status.fault, status.retryMs));
  }

  const { named, timing } = route;
  log(named ? `Connecting the tunnel for ${named.hostname}.` : "Opening a quick tunnel with cloudflared.");
  const configPath = home.path("cloudflared.yml");
  const retryIfDiskFull = retryingWhileDiskFull(signal, log);
  await superviseTunnel({
    port: gateway.port,
    named,
    timing,
    configPath,
    env: home.env,
    onStatus,
    retryIfDiskFull,
    signal,
  });
}
