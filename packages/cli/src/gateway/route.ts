import { MnemoError, type Settings } from "@mnemo/home";
import type { Route } from "@mnemo/mcp-gateway";
import { misuse } from "../flags/misuse.js";
import type { GatewayFlags } from "./flags.js";

const HOSTNAME = /^(?:https:\/\/)?((?:[a-z\d-]{1,63}\.)+[a-z][a-z\d-]{0,62})(?:\/(?:mcp\/?)?)?$/i;

export function chooseRoute(flags: GatewayFlags, { gateway, variables }: Settings): Route {
  if (flags.publicUrl !== undefined) return { type: "proxy", url: publicUrl(flags.publicUrl) };
  if (!flags.tunnel) return { type: "local" };

  const timing = { dnsMs: gateway.dns_seconds * 1000 };
  const wanted = flags.hostname === undefined ? variables.MCP_TUNNEL_BACKEND?.toLowerCase() : "named";
  if (wanted && !["cloudflare", "named"].includes(wanted)) {
    misuse("MCP_TUNNEL_BACKEND must be cloudflare or named; mnemo does not create DNS records");
  }
  const address = flags.hostname ?? variables.TUNNEL_HOSTNAME ?? variables.TUNNEL_PUBLIC_URL;
  const { TUNNEL_TOKEN: token, TUNNEL_NAME: name, TUNNEL_CRED_FILE: credentialsFile } = variables;
  if (wanted === "cloudflare" || !(wanted || token || address)) return { type: "tunnel", timing };

  const credentials = token ? { token } : name && { name, credentialsFile };
  if (!credentials) throw incomplete("a token", "Put TUNNEL_TOKEN in secrets.env");
  if (address === undefined) throw incomplete("its hostname", "Add --hostname NAME");
  const hostname = HOSTNAME.exec(address)?.[1]?.toLowerCase();
  if (!hostname) misuse("--hostname, TUNNEL_HOSTNAME or TUNNEL_PUBLIC_URL must be like tools.example.com");
  return { type: "tunnel", timing, named: { hostname, ...credentials } };
}

/** A bare origin gets the gateway's own path. */
function publicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.username || url.password) {
    misuse("--public-url needs an https URL with no password in it, since the token travels there");
  }
  if (url.pathname === "/") url.pathname = "/mcp";
  return url.href;
}

const incomplete = (lack: string, cure: string): MnemoError =>
  new MnemoError(`The named tunnel needs ${lack}.`, {
    code: "bad_setting",
    hint: `${cure}, or set MCP_TUNNEL_BACKEND=cloudflare for a quick tunnel.`,
  });
