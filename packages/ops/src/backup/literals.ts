import { isDeepStrictEqual } from "node:util";
import { REDACTED } from "@mnemo/home/internal";
import { applyEdits, type Edit, parse as parseJsonc, visit } from "jsonc-parser";
import { parse, stringify } from "smol-toml";
import { blankArgument, NAMES_A_VARIABLE, withoutUrlSecrets } from "./arguments.js";

type Path = (string | number)[];

const TOML_STRING = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/.source;
const TOML_TOKEN = new RegExp(
  `(#.*)|(?:([\\w-]+|${TOML_STRING})\\s*=\\s*)?(${TOML_STRING}|[\\w.+-]+)(?![\\w.+-]|\\s*=)`,
  "g",
);
/** A note of a password, or a setting that was commented out. */
const SENSITIVE_COMMENT =
  /\b(pass(word|wd|phrase)?|pwd?|pin|secret)\b|["'].*["'],?\s*$|[=:]\s*["'[{]|:\/\/\S+@/i;

const fold = (key: string | number): string => String(key).toLowerCase().replace(/[_-]/g, "");

/** A value as a backup without secrets may hold it. Anything that a server is given as it stands may be a password. */
function blankValue(root: unknown, path: Path, value: unknown): unknown {
  const keys = path.map(fold);
  if (value === null || keys[0] === "shell") return value;
  // A server may itself be called `env`.
  const inServer = keys.slice(keys[0]?.endsWith("servers") ? 2 : 1);
  if (inServer.some((key) => /^(env|(http|extra)?headers|clientsecret)$/.test(key)))
    return NAMES_A_VARIABLE.test(String(value)) ? value : REDACTED;
  const index = path.at(-1);
  if (inServer.at(-2) === "args" && typeof index === "number") {
    const server = Object(path.slice(0, -2).reduce((outer, key) => Object(outer)[key], root));
    const args = Array.from(server[path.at(-2) ?? ""] ?? [], String);
    // A repeated key hides this list from the parser.
    const blanked =
      args[index] === String(value) ? blankArgument(String(server.command), args, index) : REDACTED;
    return blanked === String(value) ? value : blanked;
  }
  return typeof value === "string" ? withoutUrlSecrets(value) : value;
}

/** Blanks those values and sensitive comments, and keeps the layout. It throws if the text cannot be read. */
export const withoutLiterals = (name: string, text: string): string =>
  name.endsWith(".toml") || /^\[mcp/m.test(text) ? blankToml(text) : blankJson(text);

function blankJson(text: string): string {
  const root: unknown = parseJsonc(text);
  const edits: Edit[] = [];
  visit(
    text,
    {
      onLiteralValue(value, offset, length, _line, _column, path) {
        const blanked = blankValue(root, path(), value);
        if (blanked !== value) edits.push({ offset, length, content: JSON.stringify(blanked) });
      },
      onComment(offset, length) {
        if (SENSITIVE_COMMENT.test(text.slice(offset, offset + length)))
          edits.push({ offset, length, content: `/* ${REDACTED} */` });
      },
      onError() {
        throw new Error("It is not JSON.");
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return applyEdits(text, edits);
}

function blankToml(text: string): string {
  const [root, wanted] = [parse(text), parse(text)];
  /** By `key=value`, with no key for an item of a list. */
  const changes = new Map<string, unknown>();
  const blank = (table: object, path: Path): void => {
    for (const [name, value] of Object.entries(table)) {
      const key = Array.isArray(table) ? Number(name) : name;
      if (typeof value === "object") blank(value, [...path, key]);
      else {
        const blanked = blankValue(root, [...path, key], value);
        if (blanked !== value) changes.set(`${key === name ? key : ""}=${value}`, blanked);
        Object.assign(table, { [key]: blanked });
      }
    }
  };
  blank(wanted, []);
  const bare = (token: string): string => token.replace(/^["']|["']$/g, "");
  const hasServers = /mcp_?servers/i.test(text);
  const edited = text.replace(TOML_TOKEN, (token, comment: string | undefined, key = "", value = "") => {
    if (comment !== undefined)
      return hasServers && SENSITIVE_COMMENT.test(comment) ? `# ${REDACTED}` : comment;
    // A bare word with no key is part of a section's name.
    const blanked = key || /^["'\d]/.test(value) ? changes.get(`${bare(key)}=${bare(value)}`) : undefined;
    return blanked === undefined ? token : token.slice(0, -value.length) + JSON.stringify(blanked);
  });
  // A spelling that the edit missed, such as an escape or several lines, costs the comments and not the secret.
  return isDeepStrictEqual(parse(edited), wanted) ? edited : stringify(wanted);
}
