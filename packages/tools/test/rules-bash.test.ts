// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are shell commands
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { parseShellLine } from "../src/permissions/shell/line.js";
import { commandSubject } from "../src/permissions/shell/subject.js";

// Bash itself says what each line runs. It finds no program, and no line has a slash to lead out of its own folder.
const RECORDER = String.raw`
PATH=/nonexistent FUNCNEST=3
command_not_found_handle() { local IFS=$'\1'; printf '%s\0' "$number$IFS$*" >&9; }
number=0
while IFS= read -r -d '' line; do
  (cd $number && eval -- "$line"; wait) 9>&1 <&- >&2
  number=$((number + 1))
done`;

/** For each line, the words of every program that bash started, and the files that it made. */
function runInBash(lines) {
  const cwd = mkdtempSync(join(tmpdir(), "mnemo-bash-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const number of lines.keys()) mkdirSync(join(cwd, String(number)));
  const { stdout } = spawnSync("bash", ["--norc", "-c", RECORDER], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd },
    input: lines.map((line) => `${line}\0`).join(""),
    stdio: ["pipe", "pipe", "ignore"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const results = lines.map((line, number) => ({
    line,
    ran: [],
    files: readdirSync(join(cwd, `${number}`)),
  }));
  for (const record of stdout.split("\0")) {
    const [number, ...words] = record.split("\x01");
    if (words.length > 0) results[number]?.ran.push(words);
  }
  return results;
}

const NOISE = [
  ..." \t\n;&|<>()'\"`\\$#!{}[]*?=,-é\u00a0",
  ..."aa bb x && || $( ${ $' $\" <( (( )) << <<< 2>&1 \\\n $x x= '' \"\" \\' \\\" \\\\".split(" "),
];
const PLACES = [
  ...'aa; @|aa && @|aa\n@|@ & aa|(@)|{ @; }|! @|time @|x=1 @|>x @|aa $(@)|aa "$(@)"|aa `@`|aa <(@)'.split(
    "|",
  ),
  ..."x=$(@)|x=($(@))|x[$(@)]=1|aa ${x:-$(@)}|aa \"${x:-'$(@)'}\"|aa ${x[$(@)]}|aa $(($(@)))|aa >$(@)".split(
    "|",
  ),
  ..."aa <<<$(@)|aa <<x\n$(@)\nx|aa <<'x'\nx\n@|[[ $(@) ]]|(($(@)))|if @; then aa; fi|f() { @; }; f".split(
    "|",
  ),
  ...'case x in x) @;; esac|for x in $(@); do aa; done|aa # x\n@|aa {x,$(@)}|aa $"$(@)"|eval @|command @'.split(
    "|",
  ),
  "aa | @",
];

const noise = fc.constantFrom(...NOISE);
const spelling = fc.constantFrom("bb", "bb x", "b\\b", "'b'b", '"bb"', "$'\\x62b'", "b\\\nb", "{bb,x}");
const nested = fc
  .tuple(spelling, fc.array(fc.constantFrom(...PLACES), { maxLength: 3 }))
  .map(([name, places]) => places.reduce((inner, place) => place.replace("@", () => inner), name));
const damaged = fc
  .tuple(nested, fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.oneof(noise, fc.constant(""))), { maxLength: 2 }))
  .map(([line, edits]) =>
    edits.reduce((text, [place, cut, put]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + put + text.slice(at + cut);
    }, line),
  );
const argued = fc
  .array(fc.oneof(noise, fc.constantFrom(" ", "bb", "'", '"')))
  .map((parts) => `aa ${parts.join("")}`);

it("allows a line only if bash runs just the words that were read, and writes nothing", () => {
  const lines = new Set(fc.sample(fc.noBias(fc.oneof(argued, damaged)), seeded(1500)));
  const results = runInBash([...lines].filter((line) => commandSubject(line).coveredBy(["aa *"])));
  expect(results.filter(({ ran }) => ran.length > 0).length).toBeGreaterThan(50);
  const misread = results.filter(({ line, ran, files }) => {
    const { commands } = parseShellLine(line);
    const wasRead = (words) =>
      commands.some(
        (read) =>
          read.some(({ kind }) => kind !== "fixed") ||
          read.map(({ value }) => value).join("\0") === words.join("\0"),
      );
    return files.length > 0 || !ran.every((words) => words[0] === "aa" && wasRead(words));
  });
  expect(misread).toEqual([]);
});

it("never clears a line of a program that bash then runs", () => {
  const lines = new Set(fc.sample(fc.noBias(fc.oneof(argued, damaged)), seeded(600)));
  const cleared = [...lines].filter((line) => commandSubject(line).touches("bb *") === "no");
  const results = runInBash(["aa $(bb)", ...cleared]);
  const missed = results.filter(({ ran }) => ran.some(([program]) => program === "bb"));
  expect(missed.map(({ line }) => line)).toEqual(["aa $(bb)"]);
});
