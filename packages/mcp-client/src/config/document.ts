import { statSync } from "node:fs";
import { fileError, MnemoError, parseJson, pasteHint, readText } from "@mnemo/home/internal";
import { isObject } from "@mnemo/home/internal/portable";
import { parse, TomlError } from "smol-toml";
import * as z from "zod";

export type Table = Record<string, unknown>;

/** A file of servers, whichever program it was written for. */
export interface ServerDocument {
  format: "json" | "toml" | "ini";
  /** The keys that lead to the table of servers. */
  root: string[];
  entries: Table;
}

const ROOTS = [["mcpservers"], ["servers"], ["mcp", "servers"]];

/** Makes `includeTools`, `include_tools` and `Include-Tools` one key. */
export const fold = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");

export const keyOf = (table: Table, folded: string): string | undefined =>
  Object.keys(table).find((key) => fold(key) === folded);

export const badConfig = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_mcp_config", hint });

/** A project chooses what stands at its paths, and reading a pipe or a device might never end. */
export function readPlainFile(path: string, maxBytes?: number): string | undefined {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      throw badConfig(`${path} is not a regular file.`, "Put a file in its place.");
    }
  } catch (cause) {
    throw fileError("read", path, cause);
  }
  return readText(path, maxBytes);
}

/** Tells the format from the text, since people paste one program's settings into another's file. */
export function parseDocument(text: string, name: string): ServerDocument {
  const first = /^[ \t]*([^\s#;].*)/m.exec(text)?.[1];
  if (first === undefined && !name.endsWith(".toml")) {
    return { format: text.trim() ? "ini" : "json", root: ["mcpServers"], entries: {} };
  }
  if (!name.endsWith(".toml") && !/^(\[\s*[\w"']|[\w.-]+\s*=)/.test(first ?? "")) {
    const onlyComments = text.replace(/^[ \t]*\/\/.*/gm, "").trim() === "";
    const table = onlyComments
      ? {}
      : parseJson(text, z.record(z.string(), z.unknown(), "expected { … }"), name);
    return { format: "json", ...findServers(table, name, "mcpServers") };
  }
  if (name.endsWith(".toml") || /^[ \t]*(\[[ \t]*)?mcp[_.-]?servers\b/im.test(text)) {
    return { format: "toml", ...findServers(parseToml(text, name), name, "mcp_servers") };
  }
  return { format: "ini", root: [], entries: parseIni(text, name) };
}

function findServers(table: Table, name: string, usual: string): Omit<ServerDocument, "format"> {
  for (const folded of ROOTS) {
    const root: string[] = [];
    const entries = folded.reduce<unknown>((parent, part) => {
      const key = isObject(parent) ? keyOf(parent, part) : undefined;
      if (key === undefined || !isObject(parent)) return undefined;
      root.push(key);
      return parent[key];
    }, table);
    if (isObject(entries)) return { root, entries };
    if (entries !== undefined) {
      throw badConfig(
        `${name}: ${root.join(".")} must give each server under its name.`,
        'Write it as {"NAME": {"command": "…"}}.',
      );
    }
  }
  if (usual === "mcpServers" && namesEndpoint(table)) {
    throw badConfig(`${name} holds a server with no name.`, 'Wrap it: {"mcpServers": {"NAME": { … }}}.');
  }
  // A plugin's file, or a snippet from a README, has no wrapper.
  const bare = usual === "mcpServers" && Object.values(table).some(namesEndpoint);
  return bare ? { root: [], entries: table } : { root: [usual], entries: {} };
}

const namesEndpoint = (value: unknown): boolean =>
  isObject(value) &&
  Object.entries(value).some(
    ([key, text]) => /^(command|(http|server)?url)$/.test(fold(key)) && typeof text === "string",
  );

function parseToml(text: string, name: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // Only the first line, as the rest quotes the file and its secrets.
    const problem = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw badConfig(
      `${name}, line ${error.line}: ${problem}.`,
      pasteHint(text, error.line) ?? "Correct that line.",
    );
  }
}

/** The original's `mcp.conf`. An indented line continues a list of headers. */
function parseIni(text: string, name: string): Table {
  const sections = new Map<string, Record<string, string>>();
  let section: Record<string, string> | undefined;
  let last = { key: "", indent: 0 };
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.replace(/(^|\s)[#;].*/, "").trim();
    const indent = raw.search(/\S/);
    const [, label] = /^\[(.+)\]$/.exec(line) ?? [];
    const [, key, value = ""] = /^([\w-]+)\s*[=:]\s*(.*)$/.exec(line) ?? [];
    if (line === "") continue;
    if (label !== undefined) {
      section = sections.get(label.trim()) ?? {};
      sections.set(label.trim(), section);
      last = { key: "", indent };
    } else if (section && fold(last.key) === "extraheaders" && indent > last.indent) {
      section[last.key] += `\n${line}`;
    } else if (section && key !== undefined) {
      section[key] = value.replace(/^(["'])(.*)\1$/, "$2");
      last = { key, indent };
    } else {
      throw badConfig(`${name}, line ${index + 1}: expected [name] or key = value.`, "Correct that line.");
    }
  }
  return Object.fromEntries(sections);
}
