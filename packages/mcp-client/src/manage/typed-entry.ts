import { MnemoError } from "@mnemo/home";

type Pairs = Record<string, string>;
type TypedEntry = { url: string; headers?: Pairs } | { command: string; args?: string[]; env?: Pairs };

const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;

const refusal = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_server", hint });

/** Reads a server from what a user typed into a form: a URL, or a command line whose quotes group words. */
export function typedEntry({
  target,
  headers,
  env,
}: {
  target: string;
  headers?: Pairs | null;
  env?: Pairs | null;
}): TypedEntry {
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
