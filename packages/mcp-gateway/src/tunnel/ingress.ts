import * as z from "zod";

/** cloudflared logs the routes that Cloudflare's dashboard sends it, as JSON in a quoted field. They beat `--url`. */
const CONFIG_LINE = /Updated to new configuration config=(".*")/;

const configSchema = z.object({
  ingress: z
    .array(z.object({ hostname: z.string().nullish(), path: z.string().nullish(), service: z.string() }))
    .nullish(),
});

/**
 * Where the routes in a line of cloudflared's log send `https://HOSTNAME/mcp`: a service such as
 * `http://localhost:8080`, or `""` for nowhere. `undefined` if the line has no routes that can be read.
 */
export function serviceIn(line: string, hostname: string): string | undefined {
  const quoted = CONFIG_LINE.exec(line)?.[1];
  if (!quoted) return undefined;
  try {
    const { ingress } = configSchema.parse(JSON.parse(JSON.parse(quoted)));
    const rule = ingress?.find(
      (rule) => coversHost(rule.hostname || "*", hostname) && new RegExp(rule.path ?? "").test("/mcp"),
    );
    return !rule || rule.service.startsWith("http_status:") ? "" : rule.service;
  } catch {
    // Go's quoting and patterns have forms that JavaScript's lack.
    return undefined;
  }
}

function coversHost(pattern: string, hostname: string): boolean {
  const [written, name] = [pattern.toLowerCase(), hostname.toLowerCase()];
  return written.startsWith("*") ? name.endsWith(written.slice(1)) : name === written;
}

/** Whether a service is the gateway, which speaks plain HTTP on IPv4 loopback. */
export function reachesPort(service: string, port: number): boolean {
  const url = URL.parse(service);
  if (url?.protocol !== "http:" || Number(url.port || 80) !== port) return false;
  return ["127.0.0.1", "localhost", "0.0.0.0"].includes(url.hostname);
}
