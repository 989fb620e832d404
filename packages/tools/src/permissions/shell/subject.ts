import type { Subject } from "../rule.js";
import { fits } from "../wildcard.js";
import { parseShellLine, programOf, type ShellWord } from "./line.js";
import { possibleCommands } from "./reach.js";
import { warningFor } from "./warning.js";

type Words = readonly ShellWord[];

/** A command line. A pattern is read by the same parser, and compared with it word by word. */
export function commandSubject(source: string): Subject {
  const line = parseShellLine(source);
  const reach = possibleCommands(line);
  const starless = line.commands.flat().every(({ pieces }) => pieces.length === 1);
  return {
    coveredBy(patterns) {
      if (!line.plain) return false;
      if (patterns.includes(source)) return true;
      const single = patterns
        .map(parseShellLine)
        .filter(({ plain, commands }) => plain && commands.length === 1);
      return line.commands.every((words) =>
        single.some(({ commands: [wanted = []] }) => spans(wanted, words, surelyIs)),
      );
    },
    touches(pattern) {
      const { commands, broken } = parseShellLine(pattern);
      const each = (test: (wanted: Words, words: Words) => boolean): boolean =>
        commands.every((wanted) => reach.commands.some((words) => test(byProgram(wanted), byProgram(words))));
      if (broken || commands.length === 0) return "maybe";
      if (each((wanted, words) => spans(wanted, words, readsAs))) return "yes";
      return reach.open || each(mayBe) ? "maybe" : "no";
    },
    // In a rule, the line's own star would stand for any words at all.
    exact: line.plain && starless ? source : undefined,
    warning: warningFor(line, reach),
  };
}

const isRest = (word: ShellWord | undefined): boolean => word?.text === "*";
const readsAs = (wanted: ShellWord, word: ShellWord): boolean => fits(wanted.pieces, word.value);

/** A glob may become any names, and `..` leaves the folder that a pattern names. */
function surelyIs(wanted: ShellWord, word: ShellWord): boolean {
  if (wanted.text === word.text) return true;
  if (wanted.pieces.length === 1)
    return wanted.kind === "fixed" && word.kind === "fixed" && readsAs(wanted, word);
  return !/[*?[]|(^|\/)\.\.(\/|$)/.test(word.value) && readsAs(wanted, word);
}

/** Whether the pattern accounts for all the words. A lone star takes any number of them. */
function spans(pattern: Words, words: Words, same: typeof readsAs): boolean {
  let reached = [true, ...words.map(() => false)];
  for (const wanted of pattern) {
    const before = reached;
    const first = before.indexOf(true);
    if (first < 0) return false;
    reached = before.map((_, count) => {
      const word = words[count - 1];
      return isRest(wanted) ? count >= first : Boolean(word && before[count - 1] && same(wanted, word));
    });
  }
  return reached.at(-1) === true;
}

/** The same program, with the pattern's words in any order among others, or with words that are not known yet. */
function mayBe([program, ...wanted]: Words, [name, ...words]: Words): boolean {
  if (!program || !name || !readsAs(program, name)) return false;
  if (words.some(({ kind }) => kind === "unknown")) return true;
  return wanted.every((one) => isRest(one) || words.some((word) => readsAs(one, word)));
}

/** `/bin/rm` is `rm`. */
function byProgram(words: Words): Words {
  const [name, ...rest] = words;
  if (!name || name.pieces.length > 1) return words;
  return [{ ...name, value: programOf(words), pieces: [programOf(words)] }, ...rest];
}
