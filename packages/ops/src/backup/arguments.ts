import { basename } from "node:path";
import { REDACTED } from "@mnemo/home/internal";

export const NAMES_A_VARIABLE = /^((Bearer|Basic|Token)\s+)?(\$\{(env:|input:)?[\w-]+\}|\$[A-Z_][A-Z\d_]+)?$/;

const URL_SECRET =
  /(:\/\/[^\s/:@]*:)([^\s/]+)(?=@)|([?&;][\w-]*(?:auth|token|key|secret|pass|pwd)[\w-]*=)([^\s&#;]+)/gi;
const SECRET_FLAG = /^-(p|a|-?[\w-]*(pass(word|wd|phrase)?|pwd|pw|pin|secret|token|key|auth|credentials?))$/i;
const LAUNCHER = /^(npx|pnpx|bunx|uvx|pipx|uv|npm|pnpm|yarn|node|bun|deno|python[\d.]*)$/;

/** What an argument may be and still be kept. A bare word or number is none of these, since it may be a password. */
const HARMLESS = [
  NAMES_A_VARIABLE,
  /^(--[\w-]*|-\w|-it|-jar)$/,
  /^(stdio|sse|http|run|exec|dlx|serve|start|true|false)$/,
  // A path, or a URL, whose own password is blanked apart.
  /^(~|\.\.?|\$\{\w+\}|\$[A-Z_]+)?(\/[\p{L}\d_ ./@+-]*)?$/u,
  /^[a-z][\w+:-]*:\/\/[^\s]+$/i,
  // A script, a package or an image.
  /^[\w./-]+\.([cm]?[jt]s|py|jar|json|toml|ya?ml|db|sqlite)$/,
  /^(@[a-z\d-]+\/[a-z\d._-]+|(?=.*(mcp|server))[a-z\d._/-]+)([@:][\w.-]+)?$/,
];

const blank = (value: string): string => (NAMES_A_VARIABLE.test(value) ? value : REDACTED);

export const withoutUrlSecrets = (text: string): string =>
  text.replace(
    URL_SECRET,
    (_, login?: string, password?: string, name?: string, value?: string) =>
      `${login ?? name}${blank(password ?? value ?? "")}`,
  );

function blankValue(flag: string, value: string): string {
  if (SECRET_FLAG.test(flag)) return blank(value);
  const isPort = /port$/i.test(flag) && /^\d+$/.test(value);
  const isVariableName = /^(-e|--env)$/.test(flag) && /^[A-Z_][A-Z\d_]*$/.test(value);
  const harmless = isPort || isVariableName || HARMLESS.some((pattern) => pattern.test(value));
  return harmless ? withoutUrlSecrets(value) : REDACTED;
}

/** One argument of a server's command, as a backup without secrets may hold it. */
export function blankArgument(command: string, args: readonly string[], index: number): string {
  const [flag = "", word = ""] = [args[index - 1], args[index]];
  const isProgram =
    LAUNCHER.test(basename(command)) &&
    args.slice(0, index).every((earlier) => /^(-y|--yes|-m|run|exec|dlx)$/.test(earlier));
  if (word.startsWith("--") ? !word.includes("=") : isProgram && /^[\w@/.=-]+$/.test(word)) return word;
  const [, name, value = ""] = /^(--?[\w-]+|[A-Z][A-Z\d_]*)=([^=].*)$/s.exec(word) ?? [];
  if (name === undefined || SECRET_FLAG.test(flag)) return blankValue(flag, word);
  return `${name}=${blankValue(`--${name}`, value)}`;
}
