import type { GatewayEntry } from "@mnemo/home";
import type { ModelTarget } from "../types.js";
import { isXai } from "../xai.js";
import { isPublic } from "./address.js";

/** Whether the provider calls this MCP server itself. Any other is for the caller to offer in its toolbox. */
export function isHosted(target: ModelTarget, server: GatewayEntry): boolean {
  const url = new URL(server.url);
  return target.api === "responses" && isXai(target) && url.protocol === "https:" && isPublic(url);
}
