import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError, type Home, isCredentialFile } from "@mnemo/home";

// Only what stays out is listed, so a file that a later mnemo adds is backed up without being named here.

/** Where a restore puts the files that it replaces. */
export const SET_ASIDE = "before-restore-";

/** Made again when it is missing, or true only of this machine's running processes. */
const DISPOSABLE = [
  /^(index|presence_qdrant|hearth\.json|cloudflared\.yml)(\/|$)/,
  // A restore must not sign a revoked browser in again.
  /^(browsers|web\.json)(\/|$)/,
  /^[^/]*\.log(\.\d+)?$/,
  /^(?!attachments\/).*\.(lock|tmp)(\/|$)/,
  new RegExp(`^(${SET_ASIDE}|\\.git(/|$))`),
];

/** By the start of the name, so that an editor's copy such as `secrets.env~` counts too. */
const SECRET = [
  /^[.#]?(secrets\.env|accounts\.json|gateway\.json|mcp\.conf|mcp-auth|tls\.pem|devices\.json|pairing\.json)/i,
  /^[.#]?(mcp\.json|config\.toml)./i,
  /^(?!attachments\/).*\.(env|pem|key)(\.[^/]*)?$/i,
];

export function kindOf(name: string): "disposable" | "secret" | "kept" {
  if (DISPOSABLE.some((pattern) => pattern.test(name))) return "disposable";
  const isCredential = isCredentialFile(name) && !/^(attachments|recipes)\//.test(name);
  return isCredential || SECRET.some((pattern) => pattern.test(name)) ? "secret" : "kept";
}

/** The files that a variable may move, by their names in a home where nothing is moved. */
export const movableFiles = (home: Home): Record<string, string> => ({
  "conversation.jsonl": home.conversation,
  "tool_turns.jsonl": home.toolTurns,
  "gateway.json": home.gateways,
  "data/continuity.json": home.anchor,
  "data/protocol.md": join(dirname(home.anchor), "protocol.md"),
});

/** The path of each file that is not disposable, by its name in an archive. Links are followed. */
export function listFiles(home: Home): Map<string, string> {
  const files = new Map(walk(home.dir, "", []));
  for (const [name, path] of Object.entries(movableFiles(home))) {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    for (const [other, otherPath] of files) if (otherPath === path) files.delete(other);
    // The file that was left behind in the home may hold words that the moved one lacks.
    const unused = files.get(name);
    if (unused) files.set(`${name}.bak`, unused);
    files.set(name, path);
  }
  return files;
}

function* walk(folder: string, prefix: string, above: string[]): Generator<[string, string]> {
  try {
    const real = realpathSync(folder);
    if (above.includes(real)) return;
    for (const entry of readdirSync(folder).sort()) {
      const [name, path] = [prefix + entry, join(folder, entry)];
      if (kindOf(name) === "disposable") continue;
      const stat = statSync(path, { throwIfNoEntry: false });
      if (stat?.isDirectory()) yield* walk(path, `${name}/`, [...above, real]);
      else if (stat?.isFile()) yield [name, path];
    }
  } catch (cause) {
    throw fileError("read", folder, cause);
  }
}
