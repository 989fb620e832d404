import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runningHearth } from "@mnemo/home/internal";
import { gate } from "@mnemo/testkit";
import { Workspaces } from "@mnemo/tools";
import { expect, it, onTestFinished } from "vitest";
import { eventually, installation, installationWithXai } from "./support/mnemo.js";

/** What a running command has written so far. */
function watch(stream) {
  const seen = { text: "" };
  stream.on("data", (chunk) => {
    seen.text += chunk;
  });
  return (text) => eventually(() => expect(seen.text).toContain(text));
}

it("starts one hearth for commands that race, and says once how to stop it", async () => {
  const { run, home, turns } = await installationWithXai();
  const results = await Promise.all([run(["-p", "one"]), run(["chat", "-p", "- two"])]);
  expect(results).toMatchObject([
    { exitCode: 0, stdout: "You said: one\n" },
    { exitCode: 0, stdout: "You said: - two\n" },
  ]);
  expect(results.filter(({ stderr }) => stderr.includes("mnemo hearth stop"))).toHaveLength(1);
  expect(statSync(home.path("hearth.log")).mode & 0o777).toBe(0o600);
  expect(turns().map(({ channel }) => channel)).toEqual(["cli", "cli", "cli", "cli"]);
});

it("joins the prompt with piped text, and prints an inert reply with its sources apart", async () => {
  const { run, xai, home, turns } = await installationWithXai();
  writeFileSync(home.path("note.txt"), "the attached note");
  xai.script({ text: ["Sa\x1b[", "2Jfe\x1b]52;c;", "aGk=\x07."], citations: ["https://example.com/a"] });
  const input = Buffer.from("\ufeff  café\r\nend\r\n", "utf16le");
  const result = await run(["-p", "Read:", "--person", "Ada", "--attach", "note.txt"], { input });
  expect(result).toMatchObject({ exitCode: 0, stdout: "Safe.\n" });
  expect(result.stderr).toContain("Source: https://example.com/a");
  expect(turns()[0]).toMatchObject({ text: "Read:\n\n  café\nend", person: "Ada" });
  expect(JSON.stringify(xai.requests.at(-1).context)).toContain("the attached note");

  const unsaved = await run(["-p", "--no-save"], { input: Buffer.from("caf\xe9", "latin1") });
  expect(unsaved).toMatchObject({ exitCode: 0, stdout: "You said: caf\ufffd\n" });
  expect(unsaved.stderr).toContain("not UTF-8");
  expect(turns()).toHaveLength(2);
});

it("does not wait for ever on an open, silent pipe", async () => {
  const result = await installation().run(["-p", "Hello"], { stdin: "pipe" });
  expect(result).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("Use --stdin to wait") });
});

it("prints only its own reply, and Ctrl+C cancels only that", async () => {
  const { run, xai, turns } = await installationWithXai();
  const pause = gate();
  xai.script({ text: ["First", pause, " never"] }, "Second");
  const first = run(["-p", "one"]);
  await watch(first.stdout)("First");
  const second = run(["-p", "two"]);
  await watch(second.stderr)("Waiting");
  first.kill("SIGINT");
  expect(await first).toMatchObject({ exitCode: 1, stdout: "First\n" });
  expect(await second).toMatchObject({ exitCode: 0, stdout: "Second\n" });
  expect(turns()[1]).toMatchObject({ text: "First", interrupted: true });
});

it("exits with 1 when the reply fails, the message is refused or the hearth dies", async () => {
  const { run, xai, home, killHearth } = await installationWithXai();
  xai.script({ error: { status: 400, body: { error: "No such thing." } } }, { text: ["Half", gate(), "."] });
  const failed = await run(["-p", "one"]);
  expect(failed).toMatchObject({ exitCode: 1, stdout: "", stderr: expect.stringContaining("No such thing") });

  writeFileSync(home.config, "[limits]\nline_bytes = 1000");
  const refused = await run([], { input: "x".repeat(2000) });
  expect(refused).toMatchObject({ exitCode: 1, stdout: "", stderr: expect.stringContaining("line_bytes") });

  const lost = run(["-p", "two"]);
  await watch(lost.stdout)("Half");
  await killHearth();
  expect(await lost).toMatchObject({
    exitCode: 1,
    stdout: "Half\n",
    stderr: expect.stringContaining("lost"),
  });
});

it("exits with 1 when the answer is blank or stopped early, and says which call nobody could allow", async () => {
  const { run, xai, home } = await installationWithXai();
  const folder = mkdtempSync(join(tmpdir(), "mnemo-print-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await new Workspaces(home).add(folder);
  const shell = { calls: [{ name: "shell", arguments: { command: "true" } }] };
  xai.script({}, { text: " \n" }, { text: "So", ending: "length" }, shell, "I may not.");
  const noAnswer = { exitCode: 1, stderr: expect.stringContaining("gave no answer") };
  expect(await run(["-p", "one"])).toMatchObject({ ...noAnswer, stdout: "" });
  expect(await run(["-p", "two"])).toMatchObject(noAnswer);
  expect(await run(["-p", "three"])).toMatchObject({
    exitCode: 1,
    stdout: "So\n",
    stderr: expect.stringContaining("cut off"),
  });
  expect(await run(["-p", "four", "--no-save"])).toMatchObject({
    exitCode: 0,
    stdout: "I may not.\n",
    stderr: expect.stringMatching(/shell was denied.*nobody could be asked.*--allow/),
  });
});

it.each([
  { words: ["-p"], input: " \n", exitCode: 2, says: "nothing to send" },
  { words: ["haerth"], exitCode: 2, says: "Did you mean hearth?" },
  { words: [], input: "x".repeat(5 * 2 ** 20), exitCode: 1, says: "limit of 1048576 bytes" },
  { words: [], input: "\x7fELF\0\0\0", exitCode: 1, says: "not text" },
  { words: ["-p", "Hi", "--attach", "absent.png"], exitCode: 1, says: "does not exist" },
  { words: ["-p", "Hi"], env: { MNEMO_HEARTH_HOST: "hearth.invalid" }, exitCode: 1, says: "APP_AUTH_TOKEN" },
])("says $says, and starts no hearth", async ({ words, input, env, exitCode, says }) => {
  const { run, home } = installation(env);
  expect(await run(words, { input })).toMatchObject({
    exitCode,
    stdout: "",
    stderr: expect.stringContaining(says),
  });
  expect(runningHearth(home)).toBeUndefined();
});

it("takes a prompt that is unquoted or follows another option", async () => {
  const { run, turns } = installation();
  expect((await run(["-p", "--person", "Ada", "two", "words"])).exitCode).toBe(0);
  expect(turns()[0]).toMatchObject({ text: "two words", person: "Ada" });
});

it("sends nothing to a running hearth that would defy this environment's privacy settings", async () => {
  const { run, turns } = await installationWithXai();
  await run(["-p", "public"]);
  for (const env of [{ MNEMO_PROVIDER: "none" }, { MNEMO_STORE: "false" }]) {
    const result = await run(["-p", "private"], { env });
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(Object.keys(env)[0]) });
  }
  expect(turns()).toHaveLength(2);
});
