import { MnemoError, ownSecrets, type Settings } from "@mnemo/home";
import type { GatewayOptions } from "@mnemo/mcp-gateway";
import { misuse } from "../flags/misuse.js";
import type { GatewayFlags } from "./flags.js";

// No message here repeats a flag's value, which may be a secret given by mistake.

export function chooseBackend(
  [command, ...args]: string[],
  flags: GatewayFlags,
  settings: Settings,
): GatewayOptions["backend"] {
  if (command) {
    if (flags.upstream !== undefined) misuse("give a command or --upstream, not both");
    if (flags.header) misuse("--header is for --upstream; a command takes --env");
    const env = (flags.env ?? []).map((flag) => childVariable(flag, settings));
    return { command, args, env: Object.fromEntries(env) };
  }
  const port = settings.gateway.upstream_port;
  const url = flags.upstream ?? (port ? `http://127.0.0.1:${port}/mcp` : undefined);
  if (url === undefined) misuse("name the server: -- COMMAND [ARG...], or --upstream URL");
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) misuse("--upstream needs an http or https URL");
  if (flags.env || flags.isolate) misuse("--env and --isolate are for a command, not for --upstream");
  const headers = (flags.header ?? []).map((flag) => upstreamHeader(flag, settings));
  return { url, headers: Object.fromEntries(headers) };
}

function childVariable(flag: string, settings: Settings): [string, string] {
  const [, name, given] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(flag) ?? [];
  if (!name) misuse("--env needs NAME or NAME=VALUE");
  const value = given ?? settings.variables[name];
  if (value === undefined) throw unset(`The variable for --env ${name}`);
  // A placeholder, such as the `ollama` that some servers take for a key, is part of many an innocent value.
  const holds = (secret: string): boolean => (secret.length < 16 ? value === secret : value.includes(secret));
  if (ownSecrets(settings).some(holds)) {
    throw new MnemoError(`--env ${name} would give the server one of mnemo's own secrets.`, {
      code: "own_secret",
      hint: "Make the server a key of its own, and pass that.",
    });
  }
  return [name, value];
}

function upstreamHeader(flag: string, settings: Settings): [string, string] {
  const [, name, variable] = /^([\w-]+)=([A-Za-z_]\w*)$/.exec(flag) ?? [];
  if (!name || !variable) misuse("--header needs NAME=VARIABLE, such as Authorization=WIKI_TOKEN");
  const value = settings.variables[variable];
  if (value === undefined) throw unset(`The variable for the header ${name}`);
  if (!/^[\t -~]+$/.test(value)) misuse(`the variable for the header ${name} must be one line of ASCII text`);
  return [name, /^authorization$/i.test(name) && !value.includes(" ") ? `Bearer ${value}` : value];
}

const unset = (subject: string): MnemoError =>
  new MnemoError(`${subject} is not set.`, {
    code: "bad_setting",
    hint: "Set it in the environment or in secrets.env.",
  });
