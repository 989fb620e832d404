import { ASSIGNMENT, PLACEHOLDER_MARK, type Refusal, ShellRoles, type Word } from "./shell-roles.js";
import { BRACES, PLACEHOLDER, placeholdersIn } from "./template.js";

export interface ScannedCommand {
  /** The command, with a shell variable for each placeholder. */
  script: string;
  /** From a placeholder's path to its variable. */
  variables: Map<string, string>;
  /** The paths whose values must be whole numbers. */
  integers: Set<string>;
  refusals: Refusal[];
}

export const scanShell = (command: string): ScannedCommand => new Scanner(command).scan();

const MAX_NESTING = 100;
const MARK = new RegExp(`${BRACES}|${PLACEHOLDER}`, "uy");
const KEYWORD = /^(if|then|elif|else|while|until|do|time|coproc|!|\{)$/;
const SUBSCRIPT = /\[(?=(?:[^[\]\n]|\[[^\]\n]{0,200}\]){0,200}\]\+?=)/y;

/** What goes either side of `${variable}` to keep it one word, in each kind of quoting. */
const AROUND = { bare: ['"', '"'], double: ["", ""], single: [`'"`, `"'`], ansi: [`'"`, `"$'`] } as const;
type Quoting = keyof typeof AROUND;

interface Command {
  words: Word[];
  input: Word;
}

interface HereDocument {
  delimiter: string;
  /** Where the delimiter stands after `<<`. */
  span: [number, number];
  quoted: boolean;
  stripsTabs: boolean;
  into: Word;
}

const emptyWord = (): Word => ({ text: "", placeholders: [] });

/**
 * Follows bash's quoting far enough to know what surrounds each placeholder. A parser such as unbash saves little here:
 * a template is not bash until its placeholders are masked, and each kind of node needs a rule of its own, or a value
 * could reach arithmetic unchecked.
 */
class Scanner {
  private at = 0;
  private depth = 0;
  private readonly edits: [start: number, end: number, text: string][] = [];
  private readonly variables = new Map<string, string>();
  private readonly commands: Command[] = [];
  private readonly documents: HereDocument[] = [];
  private readonly roles = new ShellRoles();
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  scan(): ScannedCommand {
    const { source, roles } = this;
    if (source.includes("{{")) this.list(false);
    for (const { words, input } of this.commands) roles.command(words, input.placeholders);
    let [script, copied] = ["", 0];
    for (const [start, end, text] of this.edits.sort(([a], [b]) => a - b)) {
      script += source.slice(copied, start) + text;
      copied = end;
    }
    script += source.slice(copied);
    return { script, variables: this.variables, integers: roles.integers(), refusals: roles.refusals };
  }

  private get more(): boolean {
    return this.at < this.source.length;
  }

  private peek(sticky: RegExp, ahead = 0): RegExpExecArray | null {
    sticky.lastIndex = this.at + ahead;
    return sticky.exec(this.source);
  }

  private take(sticky: RegExp): string | undefined {
    const found = this.peek(sticky)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private replace(length: number, text: string): void {
    this.edits.push([this.at, this.at + length, text]);
    this.at += length;
  }

  private refuseFrom(start: number, what: string, cure: string): void {
    const placeholders = placeholdersIn(this.source.slice(start, this.at));
    this.roles.refuse(
      placeholders.map(({ path, offset }) => ({ path, offset: start + offset })),
      what,
      cure,
    );
  }

  private nest(read: () => void): void {
    const start = this.at;
    if (++this.depth <= MAX_NESTING) read();
    else {
      this.at = this.source.length;
      this.refuseFrom(start, `is over ${MAX_NESTING} levels deep`, "Simplify the command.");
    }
    this.depth--;
  }

  private begin(): Command {
    const command = { words: [], input: emptyWord() };
    this.commands.push(command);
    return command;
  }

  /** Commands, to the end or to the `)` that closes them. */
  private list(nested: boolean): void {
    let command = this.begin();
    let inPattern = false;
    while (this.more) {
      const { words } = command;
      const inTest = words[0]?.text === "[[" && words.at(-1)?.text !== "]]";
      if (this.take(/[ \t]+|\\\n|#[^\n]*/y)) continue;
      if (inTest && this.take(/[\n&|()<>;]/y)) continue;
      if (inPattern && this.take(/[(|]/y)) continue;
      if (this.redirect(command)) continue;
      if (this.take(/\(\(/y)) {
        this.nest(() => this.arithmetic("(", ")", 2));
        command = this.begin();
        continue;
      }
      const operator = this.take(/;;&?|;&|[\n;&|()]/y);
      if (operator) {
        if (operator === "\n") this.hereDocuments();
        else if (operator === "(") this.nest(() => this.list(true));
        else if (operator === ")" && nested && !inPattern) return;
        else inPattern = operator.length > 1;
        command = this.begin();
        continue;
      }
      const word = this.word(words.length === 0 || ASSIGNMENT.test(words.at(-1)?.text ?? ""));
      if (inPattern) inPattern = word.text !== "esac";
      else if (words[0]?.text === "case" && words.length === 2) inPattern = true;
      else if (words[0]?.text === "function" && word.text === "{") command = this.begin();
      else if (words.length > 0 || !KEYWORD.test(word.text)) words.push(word);
    }
  }

  private redirect(command: Command): boolean {
    const operator = this.take(/\d{0,4}(?:<<<|<<-?|&>>?|[<>][&>|]|[<>](?!\())/y)?.replace(/^\d+/, "");
    if (!operator) return false;
    this.take(/[ \t]*/y);
    const start = this.at;
    const word = this.word(false);
    if (operator === "<<<") command.input.placeholders.push(...word.placeholders);
    else if (operator === ">&")
      this.roles.refuse(word.placeholders, "follows >&, which expands twice", "Write &>.");
    else if (operator.startsWith("<<")) {
      this.roles.refuse(word.placeholders, "cannot end a here-document", "Use a fixed word, such as EOF.");
      this.documents.push({
        delimiter: word.text,
        span: [start, this.at],
        quoted: /['"\\]/.test(this.source.slice(start, this.at)),
        stripsTabs: operator === "<<-",
        into: command.input,
      });
    }
    return true;
  }

  private word(mayAssign: boolean): Word {
    const word = emptyWord();
    while (this.more) {
      if (this.take(/[<>]\(/y)) this.nest(() => this.list(true));
      else if (this.peek(/\(/y) && /^\w+\+?=$/.test(word.text)) this.nest(() => this.array());
      else if (this.peek(/[ \t\n;&|()<>]/y)) break;
      else if (mayAssign && this.peek(SUBSCRIPT) && /^\w*$/.test(word.text)) {
        this.at++;
        this.arithmetic("[", "]", 1);
      } else this.piece(word, "bare");
    }
    return word;
  }

  private array(): void {
    this.at++;
    while (this.more && !this.take(/\)/y)) if (!this.take(/[ \t\n;&|(<>]|#[^\n]*/y)) this.word(true);
  }

  /** One character, placeholder, expansion or quoted run. */
  private piece(word: Word, quoting: "bare" | "double"): void {
    const start = this.at;
    const bare = quoting === "bare";
    if (this.placeholder(word, quoting)) return;
    // Either would otherwise join the text that takes the placeholder's place.
    if (this.peek(/[\\$]/y) && this.peek(MARK, 1)) this.replace(1, `\\${this.source[start]}`);
    else if (this.take(/\\./sy)) word.text += this.source[start + 1];
    else if (this.take(/\$\(\(/y)) this.nest(() => this.arithmetic("(", ")", 2));
    else if (this.take(/\$\[/y)) this.nest(() => this.arithmetic("[", "]", 1));
    else if (this.take(/\$\(/y)) this.nest(() => this.list(true));
    else if (this.take(/\$\{/y)) this.nest(() => this.parameter(word, quoting));
    else if (this.take(/`/y)) {
      while (this.more && !this.take(/`/y)) this.take(/\\.|./sy);
      this.refuseFrom(start, "is inside backticks", "Write $(…) instead.");
    } else if (bare && this.take(/\$'/y)) this.singleQuoted(word, "ansi");
    else if (bare && this.take(/'/y)) this.singleQuoted(word, "single");
    else if (bare && this.take(/"/y)) while (this.more && !this.take(/"/y)) this.piece(word, "double");
    else word.text += this.take(/\$\$(?!\{\{)|./sy);
  }

  private placeholder(word: Word, quoting: Quoting): boolean {
    const [mark, path] = this.peek(MARK) ?? [];
    if (!mark) return false;
    if (!path) {
      this.replace(mark.length, "{{");
      return true;
    }
    const variable = this.variables.get(path) ?? `_mnemo_${this.variables.size + 1}`;
    this.variables.set(path, variable);
    word.text += PLACEHOLDER_MARK;
    word.placeholders.push({ path, offset: this.at });
    const [before, after] = AROUND[quoting];
    this.replace(mark.length, `${before}\${${variable}}${after}`);
    return true;
  }

  private singleQuoted(word: Word, quoting: "single" | "ansi"): void {
    while (this.more && !this.take(/'/y)) {
      if (this.placeholder(word, quoting)) continue;
      if (quoting === "ansi" && this.peek(/\\/y) && this.peek(MARK, 1)) this.replace(1, "\\\\");
      else word.text += this.take(quoting === "ansi" ? /\\.|./sy : /./sy);
    }
  }

  private parameter(word: Word, quoting: "bare" | "double"): void {
    const inner = emptyWord();
    while (this.more && !this.take(/\}/y)) {
      this.piece(inner, quoting === "double" && !this.peek(/"/y) ? "double" : "bare");
    }
    this.roles.refuse(
      inner.placeholders,
      "is inside a shell variable's braces",
      "Assign it to a shell variable first.",
    );
    const [, subscript = "", offsets = ""] = /^[#!]?\w+(\[.*\])?(:[^-=?+].*)?/s.exec(inner.text) ?? [];
    this.roles.arithmetic({ text: subscript + offsets, placeholders: [] });
    word.text += `$${inner.text} `;
  }

  private arithmetic(open: string, close: string, unclosed: number): void {
    const word = emptyWord();
    for (let depth = unclosed; this.more && depth > 0; this.piece(word, "double")) {
      if (this.source[this.at] === open) depth++;
      if (this.source[this.at] === close) depth--;
    }
    this.roles.arithmetic(word);
  }

  private hereDocuments(): void {
    for (const document of this.documents.splice(0)) {
      let [end, line] = [this.at, ""];
      for (; end < this.source.length; end += line.length + 1) {
        line = this.peek(/[^\n]*/y, end - this.at)?.[0] ?? "";
        if ((document.stripsTabs ? line.replace(/^\t+/, "") : line) === document.delimiter) break;
      }
      end = Math.min(end, this.source.length);
      if (!document.quoted) while (this.at < end) this.piece(document.into, "double");
      else if (this.source.slice(this.at, end).includes("{{")) this.unquote(document, end, line);
      this.at = Math.max(this.at, end + line.length + 1);
    }
  }

  /** A quoted here-document expands nothing, so it becomes a plain one whose own text is escaped. */
  private unquote(document: HereDocument, end: number, lastLine: string): void {
    const body = this.source.slice(this.at, end);
    let delimiter = "MNEMO_END";
    while (body.includes(delimiter)) delimiter += delimiter;
    this.edits.push([...document.span, delimiter]);
    while (this.at < end) {
      if (this.peek(/[\\$`]/y)) this.replace(1, `\\${this.source[this.at]}`);
      else if (!this.placeholder(document.into, "double")) this.at++;
    }
    if (this.more) this.replace(lastLine.length, delimiter);
  }
}
