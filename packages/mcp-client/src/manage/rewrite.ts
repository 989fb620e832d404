import { chmodSync, existsSync, readFileSync, statSync } from "node:fs";
import { decodeFile, type Home, withLock, writeAtomic } from "@mnemo/home";
import { badConfig, parseDocument, type ServerDocument, type Table } from "../config/document.js";
import { type ConfigSource, readSource } from "../config/sources.js";

/** A new text, and the servers that it must then hold. */
export interface EditedConfig {
  text: string;
  entries: Table;
}

/** Changes a file of servers under a lock, keeping its encoding, byte-order mark and line ends. */
export function rewrite(
  home: Home,
  source: ConfigSource,
  revise: (text: string, document: ServerDocument) => EditedConfig,
): Promise<void> {
  const { path } = source;
  return withLock(source.project ? home.path("mcp.json.lock") : `${path}.lock`, () => {
    const document = readSource(source);
    const existed = existsSync(path);
    const file = decodeFile(existed ? readFileSync(path) : Buffer.alloc(0));
    const revision = file && revise(file.text, document);
    if (!revision || !holds(revision, path)) {
      throw badConfig(
        `${path} is laid out in a way that mnemo cannot safely change.`,
        "Edit it by hand. It was left as it is.",
      );
    }
    if (revision.text === file.text) return;
    const mode = existed ? statSync(path).mode : 0o644;
    writeAtomic(path, file.encode(revision.text));
    if (source.project) chmodSync(path, mode);
  });
}

function holds({ text, entries }: EditedConfig, path: string): boolean {
  // INI has only text, and an edit may put a key anywhere in its section.
  const canonical = (value: unknown): unknown =>
    typeof value === "object" && value !== null
      ? Object.entries(value)
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([key, inner]) => [key, canonical(inner)])
      : String(value);
  try {
    const found = parseDocument(text.replace(/\r\n?/g, "\n"), path).entries;
    return JSON.stringify(canonical(found)) === JSON.stringify(canonical(entries));
  } catch {
    return false;
  }
}
