import { existsSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { loadSettings, runningHearth } from "@mnemo/home/internal";
import { execa } from "execa";
import { beforeEach, expect, it, onTestFinished } from "vitest";
import { eventually, installation, installationWithXai, MAIN } from "./support/mnemo.js";

const IN_A_TERMINAL = "import pty, sys; pty.spawn(sys.argv[1:])";
const hasPython = !(await execa("python3", ["--version"], { reject: false })).failed;
beforeEach(({ skip }) => skip(!hasPython, "python3, which lends these tests a terminal, is not installed"));

function openTerminal(env) {
  const child = execa("python3", ["-c", IN_A_TERMINAL, process.execPath, MAIN], {
    env,
    extendEnv: false,
    reject: false,
  });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const shown = () => stripVTControlCharacters(output).replace(/\s+/g, " ");
  return {
    shown,
    shows: (text) => eventually(() => expect(shown()).toContain(text)),
    type: (keys) => child.stdin.write(keys),
    ended: () => child,
    hangUp() {
      child.kill();
      return child;
    },
  };
}

it("takes a key unseen, uses it, and leaves a hearth that outlives the terminal", async () => {
  const { env, home, xai, run, listening } = await installationWithXai({ XAI_API_KEY: "" });
  const terminal = openTerminal(env);
  await terminal.shows("(hidden)");
  expect(terminal.shown()).toMatch(/30 days.*store = false/);
  terminal.type("hello there\r");
  await eventually(() => expect(terminal.shown()).toMatch(/Nothing was saved.*\(hidden\)/));
  terminal.type("xai-mistyped\r");
  await eventually(() => expect(terminal.shown()).toMatch(/refused.*Nothing was saved.*\(hidden\)/));
  terminal.type(`export XAI_API_KEY="${xai.apiKey}"\r`);
  await terminal.shows("Started a hearth");
  expect(terminal.shown()).not.toContain(xai.apiKey);
  expect(loadSettings(home)).toMatchObject({ accounts: { list: [{ provider: "xai", key: xai.apiKey }] } });
  expect(loadSettings(home).variables.XAI_API_KEY).toBeUndefined();

  const { pid } = await listening();
  await terminal.hangUp();
  expect(await run(["-p", "Hi"])).toMatchObject({ stdout: "You said: Hi\n", stderr: "" });
  expect(runningHearth(home).pid).toBe(pid);
});

it("asks only once, and later offers a restart for a key in the environment", async () => {
  const { env, home, xai, listening } = await installationWithXai();
  const bare = openTerminal({ ...env, XAI_API_KEY: "" });
  await bare.shows("(hidden)");
  bare.type("\r");
  await bare.shows("Started a hearth");
  await bare.hangUp();
  const before = await listening();

  const keyed = openTerminal(env);
  await keyed.shows("Restart it now?");
  keyed.type("\r");
  await keyed.shows("grok");
  keyed.type("Hi\r");
  await keyed.shows("You said: Hi");
  expect(keyed.shown()).not.toContain("(hidden)");
  expect(runningHearth(home).pid).not.toBe(before.pid);
  expect(xai.requests).not.toEqual([]);
});

it("tells of xAI's storage when a key is already set", async () => {
  await openTerminal((await installationWithXai()).env).shows("for 30 days");
});

it("does nothing if the user leaves at the question", async () => {
  const { env, home } = installation();
  const terminal = openTerminal(env);
  await terminal.shows("(hidden)");
  terminal.type("\x03");
  await terminal.ended();
  expect([existsSync(home.path("welcomed")), runningHearth(home)]).toEqual([false, undefined]);
});
