import { createHash } from "node:crypto";

/** Every provider takes this many letters, digits, `_` and `-`, if the first is a letter or `_`. */
const LONGEST = 63;
const LONGEST_SERVER = 32;

interface ServerToolName {
  server: string;
  tool: string;
}

const clean = (text: string): string => text.replace(/[^\w-]/gu, "_");

/** It holds no `__` and does not end in `_`, so that a rule `a__*` reaches neither a server `a__b` nor `a_`. */
export const prefixOf = (server: string): string =>
  clean(server)
    .replace(/_+/g, "_")
    .replace(/^(?![A-Za-z]|_.)/, "s")
    .slice(0, LONGEST_SERVER)
    .replace(/_$/, "-");

const digest = (...parts: string[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 8);

/**
 * `server__tool` for each, valid and unique. Where two would share a name, one that needed no mending keeps it and
 * the rest end in a digest, whatever their order.
 */
export function nameTools(tools: readonly ServerToolName[]): string[] {
  const plain = ({ server, tool }: ServerToolName): string => `${prefixOf(server)}__${clean(tool)}`;
  const uses = new Map<string, number>();
  for (const name of tools.map(plain)) uses.set(name, (uses.get(name) ?? 0) + 1);
  return tools.map(({ server, tool }) => {
    const name = plain({ server, tool });
    const untouched = prefixOf(server) === server && clean(tool) === tool;
    if (name.length <= LONGEST && (untouched || uses.get(name) === 1)) return name;
    let marked = name;
    do marked = `${name.slice(0, LONGEST - 9)}_${digest(server, tool, marked)}`;
    while (uses.has(marked));
    return marked;
  });
}
