import { join } from "node:path";
import { listFolder } from "../files/folders.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";

const SECRET_FIELD = /"(?:key|access_token|refresh_token|client_secret)"\s*:\s*"((?:[^"\\]|\\["\\])+)"/g;

/** The keys and OAuth tokens in a JSON file. They are found in a damaged file too. */
export const credentialsIn = (file: string): string[] =>
  orNone(() => [...(readText(file) ?? "").matchAll(SECRET_FIELD)]).map(([, secret = ""]) =>
    secret.replace(/\\(.)/g, "$1"),
  );

/** The OAuth tokens and client secrets of MCP servers. */
export const signInSecrets = (home: Home): string[] =>
  orNone(() => listFolder(home.signIns))
    .filter((name) => name.endsWith(".json"))
    .flatMap((name) => credentialsIn(join(home.signIns, name)));

/** A secret in a file that cannot be read is not in use either, so it cannot turn up in a reply. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}
