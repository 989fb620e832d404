import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openHome } from "@mnemo/home";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Runs } from "../src/index.js";
import { bash, isRunning, workshop } from "./run-support.js";

const journal = (home, { id }) => home.path("recipes", "runs", `${id}.jsonl`);

describe("steps", () => {
  it("hands outputs on, with both streams in order, and counts the cost", async () => {
    const { run, dir, home } = workshop();
    mkdirSync(join(dir, "sub"));
    const result = await run({
      steps: [
        bash("where", 'echo 1; echo 2 >&2; basename "$PWD"', { cwd: "sub", output: "place" }),
        { id: "json", prompt: '```json\n{"ok": false}\n```', parse_json: true, output: "check" },
        { id: "tell", condition: "{{check.ok}} == 'false'", prompt: "At {{place}}." },
        { id: "never", condition: "{{check.ok}} == 'true'", prompt: "No." },
      ],
    });
    expect(result).toMatchObject({ status: "done", output: "At 1\n2\nsub.", costUsd: 0.5 });
    expect(result.steps.map(({ key }) => key)).toEqual(["where", "json", "tell"]);
    expect(new Runs(home).list()).toEqual([result]);
    expect(statSync(journal(home, result)).mode & 0o777).toBe(0o600);
  });

  it("goes on past a failure only if told to, and resumes at the step that failed", async () => {
    const { run, resume, lines, dir } = workshop();
    const failed = await run({
      steps: [
        bash("lint", "echo x >> log; echo untidy; exit 1", { on_error: "continue", output: "lint" }),
        bash("need", "cat mended && echo {{lint}}"),
      ],
    });
    expect(failed.status).toBe("failed");
    expect(failed.error).toMatch(/^Step need exited with code 1\.\ncat: mended/);
    writeFileSync(join(dir, "mended"), "");
    rmSync(join(dir, "main.yaml"));
    expect(await resume(failed)).toMatchObject({ status: "done", output: "untidy", error: undefined });
    expect(lines("log")).toEqual(["x"]);
  });

  it("retries, and ends early on skip_remaining", async () => {
    const { run, lines } = workshop();
    const retry = { max_attempts: 5, initial_delay: 0.001 };
    const result = await run({
      steps: [
        bash("flaky", "echo x >> log; [ $(wc -l < log) -ge 3 ]", { retry }),
        bash("enough", "echo nothing new; false", { on_error: "skip_remaining" }),
        bash("never", "echo y >> log"),
      ],
    });
    expect(result).toMatchObject({ status: "done", output: "nothing new" });
    expect(lines("log")).toEqual(["x", "x", "x"]);
  });

  it("ends a step and its descendants at the timeout", async () => {
    const { run, lines } = workshop();
    const result = await run({
      steps: [bash("slow", "set -m; sleep 60 & echo $! > pid; wait", { timeout: 0.5 })],
    });
    expect(result.error).toMatch(/^Step slow was stopped at its timeout of 0.5 s\./);
    expect(isRunning(lines("pid")[0])).toBe(false);
  });

  it("neither waits for nor ends a server that a step leaves behind", async () => {
    const { run } = workshop();
    const { output } = await run({ steps: [bash("serve", "sleep 60 & echo $!")] });
    expect(isRunning(output)).toBe(true);
    process.kill(Number(output));
  });

  it.each([
    [bash("a", "yes"), "wrote more than 16777216 bytes"],
    [bash("a", "true", { cwd: "absent" }), "absent, which is not a folder"],
    [bash("a", "echo no", { parse_json: true }), "JSON"],
  ])("says why %j failed", async (step, why) => {
    expect((await workshop().run({ steps: [step] })).error).toContain(why);
  });

  it("takes the limit on output from the settings", async () => {
    const { run, home } = workshop();
    writeFileSync(home.path("config.toml"), "[limits]\nrecipe_output_bytes = 4");
    const { steps, error } = await run({ steps: [bash("a", "printf 1234"), bash("b", "printf 12345")] });
    expect(steps.map(({ status }) => status)).toEqual(["done", "failed"]);
    expect(error).toContain("limits.recipe_output_bytes");
  });

  it("gives a called recipe only its own context", async () => {
    const { run, write } = workshop();
    write("child.yaml", { context: { a: "", b: "own" }, steps: [bash("say", "echo {{a}} {{b}}")] });
    const call = { id: "call", type: "recipe", recipe: "./child.yaml", context: { a: "{{b}}" } };
    const result = await run({ context: { b: "parent's" }, steps: [call] });
    expect(result.output).toBe("parent's own");
    expect(result.steps.map(({ key }) => key)).toEqual(["call/say", "call"]);
  });
});

describe("loops", () => {
  it("collects in input order, with no more at once than it is told", async () => {
    let [active, most] = [0, 0];
    const ask = async ({ prompt }) => {
      most = Math.max(most, ++active);
      await sleep(Number(prompt));
      active--;
      return { text: prompt };
    };
    const each = { id: "each", foreach: "{{lines}}", as: "n", parallel: 3, prompt: "{{n}}", collect: "all" };
    const steps = [bash("list", "printf '30\\n\\n1\\n20\\n2\\n3\\n'", { output: "lines" }), each];
    expect((await workshop().run({ steps }, { ask })).output).toBe('["30","1","20","2","3"]');
    expect(most).toBe(3);
  });

  it.each([
    [{}, "4"],
    [{ break_when: "{{n}} == 2" }, "2"],
    [{ max_while_iterations: 3 }, "3"],
  ])("ends a while loop with %j at %s", async (fields, output) => {
    const loop = {
      while_condition: "{{n}} < 4",
      update_context: { n: "{{next}}" },
      output: "next",
      ...fields,
    };
    const steps = [bash("count", "expr {{n}} + 1", loop)];
    expect((await workshop().run({ context: { n: 0 }, steps })).output).toBe(output);
  });
});

describe("gates", () => {
  const staged = (approval) => ({
    stages: [
      { name: "plan", steps: [{ id: "plan", prompt: "A plan", output: "plan" }] },
      {
        name: "act",
        approval: { required: true, when: "before", prompt: "{{plan}}?", timeout: 3600, ...approval },
        steps: [{ id: "act", prompt: "Told: {{_approval_message}}" }],
      },
    ],
  });
  const days = () => new Date(Date.now() + 3 * 86_400_000);

  it("waits, takes one answer and passes its message on", async () => {
    const { run, resume, home, asked, events } = workshop();
    const waiting = await run(staged());
    expect(new Runs(home).gates()).toMatchObject([{ runId: waiting.id, stage: "act", prompt: "A plan?" }]);
    expect((await resume(waiting)).status).toBe("waiting");
    const decision = { runId: waiting.id.slice(0, 4), approved: true, message: "go" };
    expect(() => new Runs(home).decide({ ...decision, stage: "plan" })).toThrow('waits at stage "act"');
    expect(new Runs(home).decide(decision).status).toBe("ready");
    expect(() => new Runs(home).decide({ ...decision, approved: false })).toThrow("waits at no gate");
    events.length = 0;
    const done = await resume(waiting, { now: days });
    expect(asked).toEqual(["A plan", "Told: go"]);
    expect(done.durationMs).toBeLessThan(60_000);
    expect(events.map(({ type }) => type)).toEqual(["run.start", "stage.start", "step.start", "step.end"]);
  });

  it("runs nothing after a denial", async () => {
    const { run, resume, home, asked } = workshop();
    const waiting = await run(staged());
    new Runs(home).decide({ runId: waiting.id, approved: false, message: "too soon" });
    expect(await resume(waiting)).toMatchObject({
      status: "denied",
      error: 'Stage "act" was denied: too soon',
    });
    expect(asked).toEqual(["A plan"]);
  });

  it.each([
    ["deny", "denied"],
    ["approve", "done"],
  ])("answers %s by the clock", async (fallback, status) => {
    const { run, resume, home } = workshop();
    const waiting = await run(staged({ default: fallback }));
    expect(new Runs(home, days).gates()).toEqual([]);
    expect(() => new Runs(home, days).decide({ runId: waiting.id, approved: true })).toThrow("timed out");
    expect((await resume(waiting, { now: days })).status).toBe(status);
  });

  it("cannot be passed by a caller's on_error", async () => {
    const { run, resume, write, home, asked } = workshop();
    write("child.yaml", staged());
    const call = { id: "call", type: "recipe", recipe: "child.yaml", on_error: "continue" };
    const waiting = await run({ steps: [call, { id: "after", prompt: "After" }] });
    new Runs(home).decide({ runId: waiting.id, approved: false });
    expect((await resume(waiting)).status).toBe("denied");
    expect(asked).toEqual(["A plan"]);
  });
});

describe("checkpoints", () => {
  it("stops its processes when interrupted, has one runner, and asks before repeating", async () => {
    const { run, resume, home, lines } = workshop();
    const stop = new AbortController();
    const step = bash("slow", "[ -e pid ] && exit; sleep 60 & echo $! > pid; wait", { on_error: "continue" });
    const running = run({ steps: [step] }, { signal: stop.signal });
    await expect.poll(() => lines("pid"), { timeout: 10_000 }).toHaveLength(1);
    const [live] = new Runs(home).list();
    expect(live.status).toBe("running");
    await expect(resume(live)).rejects.toMatchObject({ code: "run_busy" });
    expect(() => new Runs(home).erase(() => true)).toThrow("is going on");
    stop.abort();
    expect(await running).toMatchObject({ status: "interrupted", steps: [{ status: "cut-off" }] });
    expect(isRunning(lines("pid")[0])).toBe(false);
    await expect(resume(live)).rejects.toMatchObject({ code: "repeat_unconfirmed" });
    expect((await resume(live, { confirmRepeat: () => true })).status).toBe("done");
  });

  it("skips what was cut off only once every question has its answer", async () => {
    const { run, resume, home, asked } = workshop();
    const stop = new AbortController();
    const ask = async () => {
      await sleep(1);
      stop.abort();
      throw new Error("stopped");
    };
    const each = { id: "each", prompt: "{{item}}", foreach: ["p", "q"], parallel: 2, collect: "all" };
    const cut = await run({ steps: [each, { id: "end", prompt: "{{all}}" }] }, { ask, signal: stop.signal });
    const statuses = () => new Runs(home).read(cut.id).steps.map(({ status }) => status);
    const skipFirst = (otherwise) => ({
      confirmRepeat: ({ key }) => (key === "each[1]" ? "skip" : otherwise),
    });

    await expect(resume(cut, skipFirst(false))).rejects.toMatchObject({ code: "repeat_unconfirmed" });
    expect(statuses()).toEqual(["cut-off", "cut-off"]);
    await resume(cut, skipFirst(true));
    expect(asked).toEqual(["q", '["","q"]']);
    expect(statuses()).toEqual(["skipped", "done", "done"]);
  });

  it("comes to the same end from a journal cut at any byte, repeating only what had not finished", async () => {
    const { run, resume, home, asked, write } = workshop();
    write("child.yaml", { context: { x: "" }, steps: [{ id: "in", prompt: "<{{x}}>" }] });
    const each = { foreach: "{{items}}", as: "item", parallel: 2, collect: "all" };
    const grow = { while_condition: "{{s}} != 'aaa'", update_context: { s: "{{t}}" }, output: "t" };
    const whole = await run({
      context: { items: ["p", "q", "r"], s: "a" },
      steps: [
        { id: "each", type: "recipe", recipe: "child.yaml", context: { x: "{{item}}" }, ...each },
        { id: "grow", prompt: "{{s}}a", ...grow },
        { id: "end", prompt: "{{all}} {{s}}" },
      ],
    });
    const text = readFileSync(journal(home, whole), "utf8");
    const cuts = fc.integer({ min: text.indexOf("\n"), max: text.length });
    const property = fc.asyncProperty(cuts, async (cut) => {
      writeFileSync(journal(home, whole), text.slice(0, cut));
      const kept = new Runs(home)
        .read(whole.id)
        .steps.filter(({ key, status }) => status === "done" && !/^each\[\d]$/.test(key));
      asked.length = 0;
      const resumed = await resume(whole, { confirmRepeat: () => true });
      expect(resumed).toMatchObject({ status: "done", output: '["<p>","<q>","<r>"] aaa', costUsd: 1.5 });
      expect(asked).toHaveLength(6 - kept.length);
    });
    await fc.assert(property, { seed: 8, numRuns: 25 });
  });

  it("keeps secrets from the journal, the model and the output, yet hands them on after resuming", async () => {
    const [token, key] = ["ghp_0123456789abcdef", "xai-0123456789abcdef"];
    const { run, resume, home, dir, lines, asked } = workshop({ FORGE_TOKEN: token, XAI_API_KEY: key });
    const failed = await run({
      steps: [
        bash("get", 'echo "$FORGE_TOKEN$XAI_API_KEY"', { output: "got" }),
        bash("use", "echo {{got}}; [ -e mended ] && echo {{got}} > used"),
        { id: "tell", prompt: "{{got}}" },
      ],
    });
    writeFileSync(join(dir, "mended"), "");
    const without = openHome({ ...home.env, FORGE_TOKEN: undefined });
    await expect(new Runs(without).resume(failed.id, {})).rejects.toMatchObject({ code: "secret_missing" });
    await resume(failed);
    expect(lines("used")).toEqual([token]);
    expect(asked).toEqual(["[redacted]"]);
    expect(readFileSync(journal(home, failed), "utf8")).not.toContain(token);
  });

  it("takes no path for an id", () => {
    expect(() => new Runs(workshop().home).read("../../conversation")).toThrow("No run has the id");
  });
});
