import { reachesPort } from "./ingress.js";
import type { TunnelFault } from "./machine.js";

const LOCAL_ONLY = "Until then this gateway serves this machine only.";

/** Says why there is no tunnel, and what happens next. */
export function explainFault({ kind, detail }: TunnelFault, retryMs = 0): string {
  const cause = detail ? ` (${detail})` : "";
  const retry = `Trying again in ${Math.ceil(retryMs / 1000)} s.`;
  switch (kind) {
    case "not-installed":
      return (
        "There is no tunnel, as cloudflared is not on PATH. Install it with `brew install cloudflared`, or from " +
        `https://github.com/cloudflare/cloudflared/releases, and the tunnel will open by itself. ${LOCAL_ONLY}`
      );
    case "bad-token":
      return (
        "There is no tunnel, as cloudflared refuses TUNNEL_TOKEN. Copy the token again from Cloudflare's " +
        `dashboard, then restart the gateway. ${LOCAL_ONLY}`
      );
    case "rate-limited":
      return `Cloudflare refuses more quick tunnels from this address for now. ${retry}`;
    case "no-connection":
      // cloudflared does not exit over this, as a tunnel that is new is refused for a while too.
      return detail.includes("Unauthorized")
        ? `Cloudflare refuses the tunnel${cause}. Check that it still exists, and that its token or credentials are current. ${retry}`
        : `cloudflared has no connection to Cloudflare${cause}. It needs outbound TCP port 7844. ${retry}`;
    case "exited":
      return `cloudflared has ended${cause}. ${retry}`;
  }
}

/** Says where a named tunnel leads in place of the gateway, and how to mend that. */
export function explainMisroute(service: string, port: number): string {
  const routed = service ? `routes its hostname to ${service}` : "has no route for its hostname";
  const other = Number(URL.parse(service)?.port);
  const orPort = other && reachesPort(service, other) ? `, or restart the gateway with --port ${other}` : "";
  return (
    `The gateway is not public, as its tunnel ${routed}. ` +
    `In Cloudflare's dashboard, route it to http://127.0.0.1:${port}${orPort}. ${LOCAL_ONLY}`
  );
}
