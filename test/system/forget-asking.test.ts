import { writeFileSync } from "node:fs";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { eventually, installation, MAIN } from "../support/mnemo.js";

const FORGET = ["memory", "forget", "--id", "q0"];
const TALK = [
  ["My bank PIN is 4821", "Noted."],
  ["What is my PIN?", "It is 4821."],
  ["Spell out my PIN", "Vier acht zwei eins."],
].flatMap(([question, reply], at) => [
  { id: `q${at}`, role: "user", text: question },
  { id: `a${at}`, role: "agent", text: reply, reply_to: `q${at}` },
]);

function setUp() {
  const installed = installation();
  writeFileSync(installed.home.conversation, TALK.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
  return { ...installed, left: () => installed.turns().map(({ id }) => id) };
}

it("asks about each doubtful reply, and asks again when an event arrives before the yes", async () => {
  const { env, run, left } = setUp();
  const words = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, MAIN, ...FORGET];
  const child = execa("python3", words, { env, extendEnv: false });
  onTestFinished(() => void child.kill());
  let shown = "";
  child.stdout.on("data", (chunk) => (shown += chunk));
  const answer = async (question, keys, meanwhile = () => {}) => {
    await eventually(() => expect(shown).toMatch(question));
    shown = "";
    await meanwhile();
    child.stdin.write(`${keys}\r`);
  };

  await answer(/It is 4821\..*Noted\..*this one too\?/s, "n");
  await answer(/Vier acht zwei eins\..*this one too\?/s, "y");
  await answer(/Forget 3 turns for good\?/, "y", () => run(["notify", "They said: my bank PIN is 4821"]));
  await answer(/nothing is forgotten yet.*inbox event.*They said.*3 turns and 1 record/s, "y", () =>
    expect(left()).toHaveLength(6),
  );
  await child;
  expect(left()).toEqual(["a0", "q1", "q2"]);
});

it("keeps the doubtful replies with --yes, and shows their text", async () => {
  const { run, left } = setUp();
  const { stdout } = await run([...FORGET, "--yes"]);
  expect(stdout).toMatch(/\(a2\) {2}stays: may repeat a match\n {2}Vier acht zwei eins\./);
  expect(left()).toEqual(["a0", "q1", "q2", "a2"]);
});
