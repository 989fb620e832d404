import { type Home, knownSecrets, loadSettings, serverSecrets } from "@mnemo/home/internal";
import type { Origin, User } from "@mnemo/tools";
import { isYes } from "@mnemo/tools/internal/light";
import { fingerprint, saveChoice } from "../config/choices.js";
import { reference } from "../config/entry.js";
import type { ServerConfig } from "../server-config.js";

/** Asks about a project's server, and remembers a yes for as long as its command line stays the same. */
export async function approveServer(
  home: Home,
  config: ServerConfig,
  user: User,
  signal: AbortSignal,
): Promise<boolean> {
  if (!config.unapproved) return true;
  if (!(await askToRun(home, config, { user, origin: "command", from: config.source }, signal))) return false;
  await saveChoice(home, { source: config.source, name: config.name, approved: fingerprint(config) });
  return true;
}

export async function askToRun(
  home: Home,
  config: ServerConfig,
  { user, origin, from }: { user: User; origin: Origin; from: string },
  signal: AbortSignal,
): Promise<boolean> {
  const { detail, secrets } = describeServer(home, config);
  const risk =
    config.endpoint.transport === "stdio"
      ? "It is a program that runs with your rights."
      : "It is sent whatever the model gives its tools.";
  const given = secrets.length > 0 ? ` It is given your ${secrets.join(", ")}.` : "";
  const warning = `This server comes from ${from}. ${risk}${given} A yes is remembered.`;
  const consent = await user.approve({ kind: "server", origin, name: config.name, detail, warning }, signal);
  return isYes(consent);
}

/** All that a server would run or be sent. The user's secrets stand as the names of their variables. */
function describeServer(
  home: Home,
  { endpoint, sandbox, oauth }: ServerConfig,
): { detail: string; secrets: string[] } {
  const named = secretVariables(home);
  const secrets = new Set<string>();
  const show = (word: string): string =>
    quote(
      named.reduce((text, [name, value]) => {
        if (text.includes(value)) secrets.add(name);
        return text.replaceAll(value, () => reference(name));
      }, word),
    );
  const lines =
    endpoint.transport === "stdio"
      ? [
          [endpoint.command, ...endpoint.args].map(show).join(" "),
          ...Object.entries(endpoint.env).map(([name, value]) => `env: ${quote(name)}=${show(value)}`),
          ...(endpoint.cwd ? [`in: ${show(endpoint.cwd)}`] : []),
          ...(sandbox ? ["sandboxed"] : []),
        ]
      : [
          `${endpoint.transport} ${show(endpoint.url)}`,
          ...Object.entries(endpoint.headers).map(([name, value]) => `header: ${name}: ${show(value)}`),
          ...Object.entries(oauth ?? {}).map(([name, value]) => `oauth: ${name}: ${show(String(value))}`),
        ];
  return { detail: lines.join("\n"), secrets: [...secrets] };
}

function secretVariables(home: Home): [name: string, value: string][] {
  const settings = loadSettings(home);
  const secret = new Set([...knownSecrets(home, settings), ...serverSecrets(settings.variables)]);
  return Object.entries(settings.variables)
    .flatMap(([name, value]): [string, string][] =>
      value && value.length >= 8 && secret.has(value) ? [[name, value]] : [],
    )
    .sort(([, a], [, b]) => b.length - a.length);
}

/** One word on one line, with nothing in it that could hide or reorder the rest. */
function quote(word: string): string {
  if (/^[\w@%+=:,./${}-]+$/.test(word)) return word;
  return JSON.stringify(word).replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}
