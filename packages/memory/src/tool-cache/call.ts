import { createHash } from "node:crypto";

/** A tool call in canonical form. Two calls with the same `id` are the same call. */
export interface CanonicalCall {
  id: string;
  tool: string;
  /** The label of the MCP server that has the tool, where that is known. */
  server?: string;
  /** In one spelling, whatever the order of the keys or the spacing was. */
  args: string;
}

const MEMORY_TOOLS = new Set([
  "search_memory",
  "write_observation",
  "search_observations",
  "cache_lookup",
  "cache_store",
  "cache_invalidate",
  // It searches the history that was uploaded to xAI.
  "file_search",
]);

/**
 * Whether a tool answers from memory, here or behind a gateway. What it returns must not be recorded or indexed: the
 * copy would be recalled in its turn, and would outlive the original.
 */
export const isMemoryTool = ({ tool, server }: { tool: string; server?: string }): boolean =>
  server === "cozy-presence" || MEMORY_TOOLS.has(tool.split(/\/|\.|__+/).at(-1) ?? "");

/** `name` is a tool's own, or `server/tool`. */
export function callOf(name: string, given: unknown, knownServer?: string): CanonicalCall {
  const [, server = knownServer, tool = name.trim()] =
    (!knownServer && /^([^/]+)\/(.+)$/.exec(name.trim())) || [];
  const args = canonical(given);
  const id = createHash("sha256")
    .update(JSON.stringify([server, tool, args]))
    .digest("hex")
    .slice(0, 20);
  return { id, tool, server, args };
}

/** The text that stands for a call's meaning. */
export const textOf = ({ tool, args }: CanonicalCall): string => `${tool}: ${args}`;

/** The numbers, paths and addresses in a call's arguments. Two that differ by one character embed almost alike. */
export const identifiersOf = ({ args }: CanonicalCall): string =>
  (args.match(/[^\s"{}[\],]+/g) ?? [])
    .filter((word) => /\d|[/\\]|\w[.@]\w|^:(true|false)$/.test(word))
    .join(" ");

/** Arguments come as values, as JSON, and from the original program as JSON within JSON. */
function canonical(args: unknown): string {
  const text = typeof args === "string" ? args.trim() : JSON.stringify(args ?? {});
  if (text === "") return "{}";
  try {
    const value: unknown = JSON.parse(text, sortKeys);
    return typeof value === "string" ? canonical(value) : JSON.stringify(value ?? {});
  } catch {
    return text;
  }
}

function sortKeys(_key: string, value: unknown): unknown {
  // Rounding would make two long ids one.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new RangeError();
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
