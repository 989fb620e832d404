import type { IncomingMessage, ServerResponse } from "node:http";
import type { AccessCheck } from "../serve/access.js";

/**
 * Lets a page of a known origin read the answer. A browser first sends a preflight request, which has no
 * token. Returns true if this was one, and has been answered.
 */
export function handleCors(
  access: AccessCheck,
  { method, headers }: IncomingMessage,
  response: ServerResponse,
): boolean {
  const { origin, host } = headers;
  if (origin === undefined || !access.knowsOrigin(origin) || !access.knowsHost(host)) return false;
  response.setHeader("access-control-allow-origin", origin).setHeader("vary", "origin");
  if (method !== "OPTIONS") return false;
  response.writeHead(204, {
    "access-control-allow-methods": "GET, POST",
    "access-control-allow-headers":
      "authorization, cache-control, content-type, last-event-id, mcp-protocol-version",
    "access-control-max-age": "600",
  });
  response.end();
  return true;
}
