import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { runningHearth } from "@mnemo/home/internal";
import { expect, it, vi } from "vitest";
import { installation, installationWithXai } from "../support/mnemo.js";

function save(home, name, text) {
  mkdirSync(home.path("recipes"), { recursive: true });
  writeFileSync(home.path("recipes", `${name}.yaml`), `name: ${name}\n${text}`);
}

it("validates, runs to a gate, and goes on when approved, all with no hearth", async () => {
  const { run, home } = installation();
  save(
    home,
    "release",
    `context: { version: "" }
stages:
  - name: build
    steps: [{ id: make, type: bash, command: "echo built" }]
    approval: { required: true, prompt: "Ship {{version}}?" }
  - name: ship
    steps: [{ id: send, type: bash, command: "echo {{version}} {{_approval_message}}" }]`,
  );
  const context = ["--context", '{"version": "$(1.0)"}'];
  expect((await run(["recipe", "run", "release"])).stderr).toMatch(/1 problem.*version/s);
  expect((await run(["recipe", "run", "release", "--context", "[1]"])).exitCode).toBe(2);
  expect((await run(["recipe", "run", "release", "--dry-run"])).stdout).toContain("$ echo built");

  const paused = await run(["recipe", "run", "release", ...context]);
  expect(paused).toMatchObject({ exitCode: 0, stdout: "" });
  expect(paused.stderr).toContain("Ship $(1.0)?");
  const byAgent = await run(["recipe", "approve"], { env: { MNEMO_AGENT_SHELL: "1" } });
  expect(byAgent.stderr).toContain("The agent may not");

  const [gate] = JSON.parse((await run(["recipe", "approvals", "--json"])).stdout);
  const flags = ["--session-id", gate.run, "--stage-name", "build", "--message", "gladly"];
  expect(await run(["recipe", "approve", ...flags])).toMatchObject({
    exitCode: 0,
    stdout: "$(1.0) gladly\n",
  });
  expect((await run(["recipe", "list"])).stdout).toMatch(/release +done .* 2 /);
  expect(readFileSync(home.path("inbox.jsonl"), "utf8").trim().split("\n")).toHaveLength(1);
  expect(runningHearth(home)).toBeUndefined();
});

const gated = (approval) => `stages:
  - { name: one, steps: [{ id: a, type: bash, command: "echo built" }], approval: { prompt: Go?, ${approval} } }
  - { name: two, steps: [{ id: b, type: bash, command: "echo zebra''fish" }] }`;
const linesOf = (home, name) => readFileSync(home.path(name), "utf8").split("\n").filter(Boolean);

it("lets a script tell a pause from an end, whose note forgetting takes with the run", async () => {
  const { run, home } = installation();
  save(home, "fish", gated("timeout: 3600"));
  const json = async (...words) => JSON.parse((await run(["recipe", ...words, "--json"])).stdout);
  expect(await json("run", "fish")).toMatchObject({ status: "waiting", gate: { stage: "one" } });
  expect(await json("approve")).toMatchObject({ status: "done", output: "zebrafish" });
  const found = await run(["memory", "search", "zebrafish", "--observations"]);
  expect(found.stdout).toContain("The recipe fish finished");

  expect((await run(["memory", "forget", "--matching", "zebrafish", "--yes"])).exitCode).toBe(0);
  expect([linesOf(home, "observations.jsonl"), linesOf(home, "inbox.jsonl"), await json("list")]).toEqual([
    [],
    [],
    [],
  ]);
});

it("notes a gate's time-out with no hearth, and forgets the run by that note's id", async () => {
  const { run, home } = installation();
  save(home, "late", gated("timeout: 0.05"));
  await run(["recipe", "run", "late"]);
  expect((await run(["recipe", "list"])).stdout).toContain("denied");
  const [note] = linesOf(home, "observations.jsonl").map((line) => JSON.parse(line));
  expect(note.text).toContain("Nobody answered");

  expect((await run(["memory", "forget", "--id", note.id, "--yes"])).exitCode).toBe(0);
  expect((await run(["recipe", "list", "--json"])).stdout).toBe("[]\n");
  expect([linesOf(home, "observations.jsonl"), linesOf(home, "inbox.jsonl")]).toEqual([[], []]);
});

const GUIDE = new URL("../../../shared/prior-art/018_custom-recipe.txt", import.meta.url);

it("runs a review from the prior art, once its agent is defined", async ({ skip }) => {
  skip(!existsSync(GUIDE), "../shared/prior-art is absent");
  const { run, home, xai } = await installationWithXai();
  const [, example] = /^name: bulk-file-review\n((?:(?:\w+:.*|[ #].*|)\n)+)/m.exec(
    readFileSync(GUIDE, "utf8"),
  );
  save(home, "review", example);
  for (const folder of ["agents", "bin"]) mkdirSync(home.path(folder));
  writeFileSync(home.path("bin", "find"), "#!/bin/sh\necho a.py; echo b.py", { mode: 0o755 });
  const env = { PATH: `${home.path("bin")}:${process.env.PATH}` };
  const review = () => run(["recipe", "run", "review", "--context", '{"src_dir": "src"}'], { env });
  const agent = home.path("agents", "foundation:zen-architect.md");

  writeFileSync(agent, "---\ntols: grep\n---\nPrefer less.");
  expect((await review()).stderr).toMatch(/tols.*Define it as agents\/foundation:zen-architect\.md/s);
  writeFileSync(agent, "Prefer less.");
  expect(await review()).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/a\.py.*b\.py/s) });
  expect(xai.requests.filter(({ body }) => JSON.stringify(body ?? {}).includes("Prefer less."))).toHaveLength(
    2,
  );
});

it.each([
  ["--repeat", "up\n"],
  ["--skip", ""],
])("stops at Ctrl+C, and goes on only with %s", async (flag, stdout) => {
  const { run, home } = installation();
  const began = home.path("began");
  save(
    home,
    "slow",
    `steps: [{ id: nap, type: bash, command: "test -e ${began} || { touch ${began}; sleep 60; }; echo up" }]`,
  );
  const running = run(["recipe", "run", "slow"]);
  await vi.waitFor(() => expect(existsSync(began)).toBe(true), 20_000);
  running.kill("SIGINT");
  expect((await running).exitCode).toBe(1);
  expect((await run(["recipe", "resume"])).stderr).toContain("--repeat");
  expect(await run(["recipe", "resume", flag])).toMatchObject({ exitCode: 0, stdout });
});

it("has a hearth answer prompt steps, and tells the conversation only the result", async () => {
  const { run, home, xai } = await installationWithXai();
  save(
    home,
    "menu",
    `steps:
  - { id: pick, prompt: Pick a fruit, output: fruit }
  - { id: say, type: bash, command: "echo {{fruit}} pie" }`,
  );
  xai.script("Quince");
  expect(await run(["recipe", "run", "menu"])).toMatchObject({ exitCode: 0, stdout: "Quince pie\n" });
  await run(["-p", "What is for pudding?"]);
  const seen = JSON.stringify(xai.requests.at(-1).context);
  expect(seen).toContain("Quince pie");
  expect(seen).not.toContain("Pick a fruit");
});
