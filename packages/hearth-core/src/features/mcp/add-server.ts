import { addGateway, checkLabel, type Home, MnemoError, removeGateway } from "@mnemo/home";
import { ServerFiles } from "@mnemo/mcp-client";
import type { CommandNamed } from "../../core/shared/wire.js";
import type { McpParts } from "./parts.js";

type Typed = CommandNamed<"mcp_add" | "gateway_add">;

type Pairs = Record<string, string>;
type Entry = { url: string; headers?: Pairs } | { command: string; args?: string[]; env?: Pairs };

const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;

const refusal = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_server", hint });

/** Adds a server to `mcp.json` from what a user typed into a form. */
export async function addTypedServer(home: Home, typed: Typed): Promise<void> {
  await new ServerFiles(home).add(typed.server.trim(), entryOf(typed));
}

/** Lists a URL in `gateway.json`, or starts a gateway for a command. */
export async function addTypedGateway(
  { home, servers, childGateways }: McpParts,
  typed: Typed,
): Promise<void> {
  const label = checkLabel(typed.server.trim());
  const entry = entryOf(typed);
  const names = (): string[] => {
    servers.refresh();
    return servers.status().map(({ name }) => name);
  };
  if (childGateways.hasFailed(label)) await childGateways.stop(label);
  const before = names();
  if (childGateways.has(label) || before.includes(label))
    throw refusal(`There is already a server or a gateway named ${label}.`, "Choose another name.");
  if (!("url" in entry))
    return childGateways.start(label, [entry.command, ...(entry.args ?? [])], entry.env ?? {});
  await addGateway(home, { label, url: entry.url, headers: entry.headers ?? {} });
  // Of two entries for one server only one is listed, and no frontend could remove the other.
  const after = names();
  const twin = before.find((name) => !after.includes(name));
  if (after.includes(label) && !twin) return;
  await removeGateway(home, label);
  throw refusal(`That URL is already in use${twin ? `, as ${twin}` : ""}.`, "Remove that one first.");
}

function entryOf({ target, headers, env }: Typed): Entry {
  const url = target.trim();
  if (/^\w+:\/\//.test(url)) {
    if (env) throw refusal("Variables are for a command.", "Give a URL headers instead.");
    if (!URL.canParse(url) || /\s/.test(url)) throw refusal("That is not a URL.", "Check its spelling.");
    const { username, password } = new URL(url);
    if (username || password)
      throw refusal("A URL cannot hold a name or a password.", "Give an Authorization header instead.");
    return { url, headers: headers ?? undefined };
  }
  if (headers)
    throw refusal("Headers are for a URL.", "Begin it with https://, or give the command variables.");
  if (target.replace(WORD, "").trim()) throw refusal("A quote in the command is not closed.", "Close it.");
  const [command, ...args] = (target.match(WORD) ?? []).map((word) => word.replace(/(["'])(.*?)\1/gs, "$2"));
  if (!command) throw refusal("The server has no URL or command.", "Give one of them.");
  return { command, args: args.length > 0 ? args : undefined, env: env ?? undefined };
}
