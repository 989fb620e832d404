import { posix } from "node:path";
import { type Command, type CommandArgument, parse, type Redirection, type SyntaxNode } from "unbash";

export interface ShellWord {
  /** As written. */
  text: string;
  /** With its quotes removed. */
  value: string;
  /** `files` has a glob or a tilde. `unknown` is settled only as the line runs. */
  kind: "fixed" | "files" | "unknown";
  /** The texts between its unquoted stars. */
  pieces: string[];
}

export interface ShellLine {
  /** Every simple command, however deeply it is nested. */
  commands: ShellWord[][];
  /** The files that its redirections overwrite. */
  overwrites: string[];
  /** It is nothing but commands of known words, joined by `;`, `&&`, `||` or `|`. */
  plain: boolean;
  /** Part of it could not be read. */
  broken: boolean;
}

const LONGEST_LINE = 100_000;
const PLAIN_NODES = new Set(
  "Script Statement AndOr Pipeline Command Word Literal SingleQuoted DoubleQuoted Glob Redirect FileDescriptor".split(
    " ",
  ),
);
/** The parser works these out on demand, so they are not among a node's own keys. */
const LAZY_KEYS = "parts script expression initialize test update value index body elements".split(" ");

/**
 * Lines that the parser reads differently from bash: within backticks bash joins continued lines even in quotes, and it reads on
 * after `a=(…)` as one word.
 */
const MISREAD = [/^(?=.*`)(?=.*\\\n)/s, /^(?=.*=\()(?=.*\)[^\s;&|)"])/s];

export function parseShellLine(source: string): ShellLine {
  // Shells disagree on control characters, and on where a continued line or a comment ends.
  const line: ShellLine = {
    commands: [],
    overwrites: [],
    plain: !/[^\P{Cc}\n\t]|\\\n|\\$/u.test(source),
    broken: MISREAD.some((pattern) => pattern.test(source)),
  };
  try {
    if (source.length > LONGEST_LINE) line.broken = true;
    else visit(parse(source), line);
  } catch {
    line.broken = true;
  }
  line.plain &&= !line.broken && line.commands.length > 0;
  return line;
}

function visit(value: unknown, line: ShellLine): void {
  if (typeof value !== "object" || value === null) return;
  if ("type" in value) note(value as SyntaxNode, line);
  const keys = new Set([...Object.keys(value), ...LAZY_KEYS]);
  for (const key of keys)
    if (!/^(_|args$|redirects$)/.test(key) || !isCommand(value)) visit(Reflect.get(value, key), line);
}

const isCommand = (value: object): value is Command => "type" in value && value.type === "Command";

function note(node: SyntaxNode, line: ShellLine): void {
  if (!PLAIN_NODES.has(node.type)) line.plain = false;
  if (node.type === "Script" && node.errors?.length) line.broken = true;
  if (node.type === "Statement" && node.background) line.plain = false;
  if (node.type === "Pipeline" && node.operators.includes("|&")) line.plain = false;
  if (node.type === "Redirect" && !isHarmless(node)) {
    line.plain = false;
    const file = node.target?.value ?? "";
    if ([">", ">|", "&>"].includes(node.operator) && file !== "/dev/null") line.overwrites.push(file);
  }
  if (node.type !== "Command") return;
  if (node.name) line.commands.push([node.name, ...node.args].map(toWord));
  else line.plain = false;
}

/** `2>&1` and `>/dev/null`. Not `&>`, which ends the command in a POSIX shell. */
function isHarmless(redirection: Extract<Redirection, { type: "Redirect" }>): boolean {
  const { operator, target, descriptor } = redirection;
  if (descriptor && descriptor.end - descriptor.pos > 1) return false;
  if (operator === ">&") return /^[12]$/.test(target?.text ?? "");
  return [">", ">>", "<"].includes(operator) && target?.text === "/dev/null";
}

function toWord(word: CommandArgument): ShellWord {
  const { text } = word;
  if (word.type === "Assignment") return { text, value: text, kind: "unknown", pieces: [text] };
  let kind: ShellWord["kind"] = /^~|=~/.test(text) ? "files" : "fixed";
  const pieces = [word.parts ? "" : word.value];
  for (const part of word.parts ?? []) {
    if (part.type === "Glob" && kind === "fixed") kind = "files";
    if (part.type === "Glob" && part.kind === "star") pieces.push("");
    for (const inner of part.type === "DoubleQuoted" ? part.parts : [part]) {
      if (!("value" in inner)) kind = "unknown";
      if (inner.type === "Glob" && inner.kind === "star") continue;
      pieces[pieces.length - 1] += "value" in inner ? inner.value : inner.text;
    }
  }
  return { text, value: word.value, kind, pieces };
}

export const programOf = (words: readonly ShellWord[]): string => posix.basename(words[0]?.value ?? "");
