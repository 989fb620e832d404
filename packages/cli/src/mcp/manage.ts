import { openHome, toMnemoError } from "@mnemo/home";
import type { ServerEntry } from "@mnemo/mcp-client";
import { print, tell } from "@mnemo/terminal/output";
import { Workspaces } from "@mnemo/tools";
import { misuse } from "../flags/misuse.js";
import { serverFiles, usableServer } from "./find.js";

export type Pairs = Record<string, string>;

export interface AddFlags {
  url?: string;
  transport?: "stdio" | "http" | "sse" | "ws" | "cmd";
  env?: Pairs;
  header?: Pairs;
  cwd?: string;
  timeout?: number;
  include?: string[];
  exclude?: string[];
  trust?: boolean;
  sandbox?: boolean;
  project?: boolean;
}

export async function add(name: string, target: string[], flags: AddFlags): Promise<void> {
  const home = openHome();
  const cwd = process.cwd();
  const files = serverFiles(home);
  const entry: ServerEntry = {
    ...endpointOf([...(flags.url ? [flags.url] : []), ...target], flags),
    trust: flags.trust,
    timeout: flags.timeout,
    includeTools: flags.include?.flatMap((list) => list.split(",")),
    excludeTools: flags.exclude?.flatMap((list) => list.split(",")),
  };
  if (entry.command && flagFollows(name, entry.command))
    misuse("give mnemo's flags, then --, then the command");
  const file = await files.add(name, entry, flags.project ? cwd : undefined);
  print(`Added ${name} to ${file}.`);
  if (flags.project && !new Workspaces(home).folders().includes(cwd)) {
    tell("The hearth reads that file once you run `mnemo workspace add` here.");
  }
  try {
    files.find(name);
  } catch (error) {
    const { message, hint } = toMnemoError(error);
    tell(`${message}\n${hint}`);
  }
}

/** In `add db docker run -e URL image`, the `-e` is docker's, and would be taken for ours. */
function flagFollows(name: string, command: string): boolean {
  const words = process.argv.slice(process.argv.indexOf("add") + 1);
  const ours = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const at = ours.indexOf(command, ours.indexOf(name) + 1);
  return at >= 0 && !ours[at - 1]?.startsWith("-") && ours.slice(at).some((word) => word.startsWith("-"));
}

function endpointOf([first, ...args]: string[], flags: AddFlags): ServerEntry {
  const { transport, env, header: headers, cwd, sandbox } = flags;
  if (first === undefined) return misuse("give the server's URL, or -- and its command");
  const remote =
    transport === undefined ? flags.url !== undefined || /^\w+:\/\//.test(first) : transport !== "stdio";
  if (!remote) {
    if (headers) misuse("--header is for a URL, and --env for a command");
    return { command: first, args: args.length > 0 ? args : undefined, env, cwd, sandbox };
  }
  if (args.length > 0) misuse("give a URL or a command, not both");
  if (env || cwd || sandbox) misuse("--env, --cwd and --sandbox are for a command, not a URL");
  return { type: transport === "stdio" ? undefined : transport, url: first, headers };
}

export async function remove(name: string): Promise<void> {
  print(`Removed ${name} from ${await serverFiles(openHome()).remove(name)}.`);
}

export async function enable(name: string): Promise<void> {
  await serverFiles(openHome()).setEnabled(name, true);
  await usableServer(name);
  print(`Enabled ${name}.`);
}

export async function disable(name: string): Promise<void> {
  await serverFiles(openHome()).setEnabled(name, false);
  print(`Disabled ${name}.`);
}
