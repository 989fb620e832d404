import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Home } from "../home.js";

const SECRET_FIELD = /"(?:access_token|refresh_token|client_secret)":\s*"((?:[^"\\]|\\["\\])+)"/g;

/** The OAuth tokens and client secrets of MCP servers. They are found in a damaged file too. */
export function signInSecrets(home: Home): string[] {
  const folder = home.signIns;
  return orNone(() => readdirSync(folder))
    .filter((name) => name.endsWith(".json"))
    .flatMap((name) => orNone(() => [...readFileSync(join(folder, name), "utf8").matchAll(SECRET_FIELD)]))
    .map(([, secret = ""]) => secret.replace(/\\(.)/g, "$1"));
}

/** What cannot be read is not in use either. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}
