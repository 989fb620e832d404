import type { Backend } from "../backend/backend.js";
import { SilentCall } from "../backend/call.js";
import type { GatewayOptions } from "../options.js";
import type { ClientProfile } from "../protocol/eras.js";
import { fieldsOf } from "../protocol/messages.js";
import { exchange } from "./exchange.js";
import { toolFilter } from "./tool-filter.js";

const MOST_NAMED = 50;

/** A warning for each glob that matches none of the server's tools. A mistyped `deny` would guard nothing. */
export async function checkGlobs(
  backend: Backend,
  client: ClientProfile,
  { allow = [], deny = [] }: Pick<GatewayOptions, "allow" | "deny">,
): Promise<string[]> {
  if (allow.length + deny.length === 0) return [];
  const { result, error } = await exchange(backend, "tools/list", {}, new SilentCall(client));
  if (error) return [`Warning: --allow and --deny could not be checked. ${error.message}`];
  const names = Array.isArray(result.tools) ? result.tools.map((tool) => fieldsOf(tool).name) : [];
  const known = names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
  return Object.entries({ allow, deny }).flatMap(([flag, globs]) =>
    globs
      .filter((glob) => !names.some(toolFilter([glob])))
      .map((glob) => `Warning: --${flag} ${glob} matches no tool. The server has: ${known || "none"}.`),
  );
}
