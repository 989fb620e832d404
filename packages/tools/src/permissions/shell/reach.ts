import { parseShellLine, programOf, type ShellLine, type ShellWord } from "./line.js";

/** Programs that run their arguments. Which of those is the command depends on their flags, so each may be. */
const WRAPPER =
  /^(sudo|doas|env|command|builtin|exec|nohup|nice|ionice|time|timeout|xargs|find|setsid|stdbuf|busybox|flock|chroot|npx)$/;
/** Programs that take a command line as text. */
const INTERPRETER = /^((ba|da|z|k|a|fi)?sh|eval|su|watch|ssh|trap)$/;
const DEEPEST = 4;
const MOST_COMMANDS = 1000;

export interface PossibleCommands {
  commands: ShellWord[][];
  /** It may run more than these. */
  open: boolean;
}

/** Whatever a line might run, also by way of `sudo`, `xargs` or `sh -c`. */
export function possibleCommands(line: ShellLine): PossibleCommands {
  const reach: PossibleCommands = { commands: [], open: false };
  const add = (words: ShellWord[], depth: number): void => {
    reach.commands.push(words);
    if (!INTERPRETER.test(programOf(words))) return;
    const texts = words.slice(1).filter(({ value }) => !value.startsWith("-"));
    const runsInput =
      texts.length === 0 || words.some(({ value }) => /^(-|-[a-z]*s[a-z]*|\/dev\/stdin)$/.test(value));
    if (runsInput || depth >= DEEPEST) reach.open = true;
    else {
      const values = texts.map(({ value }) => value);
      for (const text of new Set([...values, values.join(" ")])) follow(parseShellLine(text), depth + 1);
    }
  };
  const follow = ({ commands, broken }: ShellLine, depth: number): void => {
    reach.open ||= broken;
    for (const words of commands) {
      reach.open ||= possiblePrograms(words).some(isUnsettled);
      const starts = WRAPPER.test(programOf(words)) ? words.length : 1;
      for (let start = 0; start < starts; start++) {
        if (reach.commands.length < MOST_COMMANDS) add(words.slice(start), depth);
        else reach.open = true;
      }
    }
  };
  follow(line, 0);
  return reach;
}

const isUnsettled = ({ kind, value }: ShellWord): boolean =>
  kind === "unknown" || (kind === "files" && /[*?]|\[./.test(value));

/** The first word and, after a wrapper, each up to the first that is surely none of the wrapper's own. */
function possiblePrograms(words: ShellWord[]): ShellWord[] {
  const found: ShellWord[] = [];
  let searching = true;
  for (const [at, word] of words.entries()) {
    const before = words[at - 1]?.value ?? "";
    searching ||= programOf(words) === "find" && /^-(exec|ok)(dir)?$/.test(before);
    if (!searching || (at > 0 && /^(-|\w+=)/.test(word.text))) continue;
    found.push(word);
    const program = programOf([word]);
    const isOperand = at > 0 && (/^\d/.test(program) || /^(-(?!exec|ok)|(flock|chroot)$)/.test(before));
    searching = isOperand || (WRAPPER.test(program) && program !== "find");
  }
  return found;
}
