import type { Placeholder } from "./template.js";

/** Stands for a placeholder in a word's text. */
export const PLACEHOLDER_MARK = "\0";

export interface Word {
  /** Without its quotes. */
  text: string;
  placeholders: Placeholder[];
}

export interface Refusal extends Placeholder {
  cause: string;
  cure: string;
}

export const ASSIGNMENT = /^([A-Za-z_]\w*)(\[.*\])?\+?=/s;
const SHELL = /^(ba|da|z|k|a|fi)?sh$/;
const INTERPRETERS: [program: RegExp, codeOption: RegExp][] = [
  [SHELL, /^-[a-z]*c[a-z]*$/],
  [/^(su|runuser|flock|script)$/, /^(-[a-z]*c|--command)$/],
  [/^python[\d.]*$/, /^-[A-Za-z]*c$/],
  [/^(node|perl|ruby|osascript)$/, /^(-[a-z]*[eE]|--eval)$/],
  [/^node$/, /^(-p|--print)$/],
];
const WRAPPER = /^(builtin|command|exec|env|sudo|nohup|nice|timeout|xargs)$/;
const NUMERIC_TEST = /^-(eq|ne|lt|le|gt|ge)$/;

const programOf = (word?: Word): string => word?.text.split("/").at(-1) ?? "";

/** Quoting keeps a value whole, but some commands then run it, or evaluate it as arithmetic or a variable's name. */
export class ShellRoles {
  readonly refusals: Refusal[] = [];
  private readonly arithmeticWords: Word[] = [];
  private readonly assigned: [name: string, placeholders: Placeholder[]][] = [];

  refuse(placeholders: Placeholder[], what: string, cure: string): void {
    for (const placeholder of placeholders)
      this.refusals.push({ ...placeholder, cause: `{{${placeholder.path}}} ${what}.`, cure });
  }

  /** Bash runs the `$(…)` in `a[$(…)]` wherever it does arithmetic, so only a whole number may reach such a word. */
  arithmetic(word: Word | undefined): void {
    if (word) this.arithmeticWords.push(word);
  }

  /** The placeholders that reach arithmetic, directly or by way of one shell variable. */
  integers(): Set<string> {
    const names = new Set(this.arithmeticWords.flatMap(({ text }) => text.match(/[A-Za-z_]\w*/g) ?? []));
    for (const name of ["RANDOM", "SRANDOM", "SECONDS", "OPTIND", "HISTCMD"]) names.add(name);
    const indirect = this.assigned.flatMap(([name, placeholders]) => (names.has(name) ? placeholders : []));
    return new Set(
      [...this.arithmeticWords.flatMap(({ placeholders }) => placeholders), ...indirect].map(
        ({ path }) => path,
      ),
    );
  }

  /** Judges one simple command. `input` is what its here-strings and here-documents hold. */
  command(words: Word[], input: Placeholder[]): void {
    for (const { text, placeholders } of words) {
      const name = ASSIGNMENT.exec(text)?.[1];
      if (name) this.assigned.push([name, placeholders]);
    }
    const first = words.findIndex(({ text }) => !ASSIGNMENT.test(text));
    const rest = first < 0 ? [] : words.slice(first);
    if (rest[0]?.text.replaceAll(PLACEHOLDER_MARK, "") === "") {
      this.refuse(
        rest[0].placeholders,
        "would be run as a command",
        "To let it name a program, put env before it.",
      );
    }
    const start = rest.findIndex(
      ({ text }) => !WRAPPER.test(text) && !/^[-\d]/.test(text) && !ASSIGNMENT.test(text),
    );
    if (start < 0) return;
    const [program, args] = [programOf(rest[start]), rest.slice(start + 1)];
    this.asCode(this.codeIn(program, args, input));
    this.asName(this.namesIn(program, args));
    this.findArithmetic(program, args);
    if (program === "for")
      this.assigned.push([args[0]?.text ?? "", args.flatMap(({ placeholders }) => placeholders)]);
    if (program === "read") for (const { text } of args) this.assigned.push([text, input]);
    // Anywhere in the command, as `find -exec` and `docker run` start interpreters too.
    for (const [at, word] of rest.entries()) {
      for (const [, option] of INTERPRETERS.filter(([name]) => name.test(programOf(word)))) {
        const near = rest.slice(at + 1, at + 9);
        const flag = near.findIndex(({ text }) => option.test(text));
        if (flag >= 0)
          this.asCode(near.slice(flag).find(({ text }) => !/^-[\w-]*$/.test(text))?.placeholders ?? []);
      }
    }
  }

  private asCode(placeholders: Placeholder[]): void {
    const cure = `Pass it as an argument or on stdin, as in sh -c 'echo "$1"' _ {{name}}.`;
    this.refuse(placeholders, "would be run as code", cure);
  }

  private asName(words: Word[]): void {
    const placeholders = words.flatMap((word) => word.placeholders);
    const cure = "Use it only as a value, as in name={{value}} or printf '%s' {{value}}.";
    this.refuse(
      placeholders,
      "would be read as a variable's name, a format or an option, where bash can run it",
      cure,
    );
  }

  private codeIn(program: string, args: Word[], input: Placeholder[]): Placeholder[] {
    const placeholders = (words: Word[]) => words.flatMap((word) => word.placeholders);
    if (/^(eval|trap|alias|compgen|complete|watch)$/.test(program)) return placeholders(args);
    if (program === "ssh") {
      // What follows the host is joined and given to a shell there.
      const takesValue = (word?: Word) => /^-\w*[BbcDEeFIiJLlmOoPpRSWw]$/.test(word?.text ?? "");
      const host = args.findIndex(({ text }, at) => !text.startsWith("-") && !takesValue(args[at - 1]));
      return host === args.length - 1 ? input : placeholders(args.slice(host + 1));
    }
    const interprets = INTERPRETERS.some(([name]) => name.test(program));
    const readsInput = args.every(({ text }) => text.startsWith("-")) || /^-s?$/.test(args[0]?.text ?? "");
    return interprets && readsInput ? input : [];
  }

  private namesIn(program: string, args: Word[]): Word[] {
    const before = (at: number) => args[at - 1]?.text ?? "";
    switch (program) {
      case "[[":
        return args.filter((_, at) => before(at) === "-v");
      case "[":
      case "test":
        // The value before may itself be -v.
        return args.filter((_, at) => before(at) === "-v" || before(at) === PLACEHOLDER_MARK);
      case "printf":
        return args
          .slice(0, args[0]?.text === "-v" ? 3 : 1)
          .filter(({ text }) => /^(-v)?\0|\[.*\0/.test(text));
      case "read":
        return args.filter((_, at) => !/^-\w*[pdtnN]$/.test(before(at)));
      case "unset":
      case "mapfile":
      case "readarray":
      case "getopts":
      case "wait":
        return args;
      case "declare":
      case "typeset":
      case "local":
      case "export":
      case "readonly":
        return args.some(({ text }) => /^-\w*[aAn]/.test(text))
          ? args
          : args.filter(({ text }) => !/^\w+\+?=/.test(text));
      default:
        return [];
    }
  }

  private findArithmetic(program: string, args: Word[]): void {
    const declaresIntegers =
      /^(declare|typeset|local)$/.test(program) && args.some(({ text }) => /^-\w*i/.test(text));
    for (const [at, word] of args.entries()) {
      const compared = [args[at - 1], args[at + 1]].some((beside) => NUMERIC_TEST.test(beside?.text ?? ""));
      if (program === "let" || declaresIntegers || (program === "[[" && compared)) this.arithmetic(word);
    }
  }
}
