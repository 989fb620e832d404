import { type Home, LiveSettings, readSecrets } from "@mnemo/home/internal";
import type { GatewayOptions } from "@mnemo/mcp-gateway";

/** Every result is searched for secrets, and looking at their files each time would slow every call. */
const RECHECK_MS = 100;

export const settingsForServing = (home: Home): LiveSettings =>
  new LiveSettings(home, { recheckMs: RECHECK_MS });

/** What the command is given from `secrets.env`, whatever its name. A server may quote a URL's password alone. */
export function filedValues(backend: GatewayOptions["backend"], home: Home): string[] {
  const filed = new Set(Object.values(readSecrets(home)).map((value) => value.trim()));
  return Object.values(("env" in backend && backend.env) || {})
    .filter((value) => filed.has(value))
    .flatMap((value) => (URL.canParse(value) ? [value, new URL(value).password] : value));
}
