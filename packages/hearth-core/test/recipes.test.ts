import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { jsonLines, ofType, setUp } from "./support.js";
import { AUTO, calling, consent, finished, offered, resultsOf, workspaceOf } from "./tool-support.js";

const GATED = `name: release
stages:
  - name: build
    steps: [{ id: make, type: bash, command: "echo built >> log; echo v1", output: version }]
    approval: { required: true, prompt: "Ship {{version}}?", timeout: 3600 }
  - name: ship
    steps: [{ id: send, type: bash, command: "echo shipped {{version}} {{_approval_message}}" }]
`;

function save({ home }, path, text) {
  mkdirSync(home.path(path, ".."), { recursive: true });
  writeFileSync(home.path(path), text);
}

async function start(world, frontend, text) {
  save(world, "recipes/it.yaml", text);
  const cwd = await workspaceOf(world);
  const answer = await frontend.command({ name: "recipe_run", recipe: "it", cwd });
  expect(answer).toMatchObject({ type: "result" });
  return { run: answer.data.run, cwd };
}

describe("a run in the hearth", () => {
  it("keeps its gate over a restart, shows it to a new frontend, and leaves one note", async () => {
    const world = await setUp();
    const first = await world.join();
    const { run, cwd } = await start(world, first, GATED);
    await first.next("recipe_gates");
    await world.restart();

    const second = await world.join();
    await vi.waitFor(() => expect(ofType(second.received, "recipe_gates")).toHaveLength(1), 20_000);
    expect(ofType(second.received, "recipe_gates")[0].gates).toMatchObject([{ run, prompt: "Ship v1?" }]);
    const decision = { name: "recipe_decide", run, approve: true, message: "gladly" };
    expect(await second.command({ ...decision, stage: "ship" })).toMatchObject({ code: "no_gate" });
    await second.command(decision);
    expect((await second.next("event")).text).toMatch(/release finished.*\nshipped v1 gladly$/);
    expect(ofType(second.received, "recipe_gates").at(-1).gates).toEqual([]);
    expect(readFileSync(`${cwd}/log`, "utf8")).toBe("built\n");

    await second.command({ name: "recipe_resume", run });
    expect(world.asked()).toEqual([]);
    await second.say("How did it go?");
    expect(world.seen().match(/shipped v1 gladly/g)).toHaveLength(1);
  });

  it("drops a gate once its time has passed", async () => {
    const world = await setUp();
    const frontend = await world.join();
    await start(world, frontend, GATED);
    await frontend.next("recipe_gates");
    world.clockAhead = 2 * 3_600_000;
    const { data } = await frontend.command({ name: "recipes" });
    expect(data).toMatchObject({ saved: ["it"], gates: [], runs: [{ status: "denied", steps_done: 1 }] });
  });

  it("notes a gate's time-out unasked and once, where the agent can find it", async () => {
    const world = await setUp();
    const frontend = await world.join();
    await start(world, frontend, GATED.replace("3600", "0.2"));
    expect((await frontend.next("event")).text).toContain("Nobody answered");
    world.xai.script(calling("search_observations", { query: "release recipe" }), { text: "It lapsed." });
    expect(resultsOf(await frontend.say("What became of it?"))[0]).toContain("Nobody answered");

    await world.restart();
    writeFileSync(world.home.path("inbox.jsonl"), "");
    await (await world.join()).command({ name: "recipes" });
    expect(jsonLines(world.home.path("inbox.jsonl"))).toEqual([]);
  });

  it("can be stopped, and asks before repeating the step that was cut off", async () => {
    const world = await setUp();
    const frontend = await world.join({ answers: true });
    const command = "test -e began || { touch began; sleep 60; }; echo again";
    const { run, cwd } = await start(
      world,
      frontend,
      `name: slow\nsteps: [{ id: nap, type: bash, command: "${command}" }]`,
    );
    await vi.waitFor(() => expect(existsSync(`${cwd}/began`)).toBe(true), 5000);
    await frontend.command({ name: "recipe_stop", id: run });
    await frontend.next("recipe_progress", { status: "interrupted" });

    frontend.send({ type: "command", id: "resume", command: { name: "recipe_resume", run } });
    const question = await frontend.next("question");
    expect(question.message).toContain("nap was cut off");
    frontend.send({ type: "answer", id: question.id, action: "accept" });
    expect((await frontend.next("event")).text).toMatch(/again$/);
  });

  it("lets a paired device start only what is saved", async () => {
    const world = await setUp();
    save(world, "recipes/it.yaml", GATED);
    const { start } = await import("../src/features/recipes/commands.js");
    const command = { name: "recipe_run", recipe: world.home.path("recipes/it.yaml") };
    await expect(start(world, { device: "phone" }, command)).rejects.toMatchObject({
      code: "host_only",
    });
  });
});

describe("a prompt step", () => {
  it("goes to its agent, under the policy and outside the conversation", async () => {
    const world = await setUp();
    const folder = await workspaceOf(world);
    save(world, "agents/scribe.md", "---\ndescription: Writes\ntools: write_file\n---\nYou write tersely.");
    const frontend = await world.join({ answers: true });
    world.xai.script(calling("write_file", { path: `${folder}/a.txt`, content: "a" }), { text: "Refused." });
    await start(world, frontend, "name: note\nsteps: [{ id: write, agent: scribe, prompt: Write a file }]");
    await consent(frontend, "no");

    expect((await frontend.next("event")).text).toMatch(/Refused\.$/);
    expect(existsSync(`${folder}/a.txt`)).toBe(false);
    expect(JSON.stringify(world.asked()[0].body)).toContain("You write tersely.");
    expect(offered(world)).not.toContain("shell");
    expect(world.logged()).toEqual([]);
    expect(jsonLines(world.home.path("usage.jsonl")).map(({ cause }) => cause)).toEqual(["recipe", "recipe"]);
  });

  it("withdraws its approval when it is stopped", async () => {
    const world = await setUp();
    const folder = await workspaceOf(world);
    const frontend = await world.join({ answers: true });
    world.xai.script(calling("write_file", { path: `${folder}/a.txt`, content: "a" }));
    frontend.send({
      type: "command",
      id: "asking",
      command: { name: "recipe_step", id: "step", prompt: "Write" },
    });
    await frontend.next("approval");
    frontend.send({ type: "command", id: "stopping", command: { name: "recipe_stop", id: "step" } });
    expect(ofType(await frontend.until("error", { id: "asking" }), "settled")).toHaveLength(1);
  });
});

describe("draft_recipe", () => {
  it("teaches a format that is valid, and reports a draft's problems", async () => {
    const world = await setUp();
    const frontend = await world.join();
    const draft = async (yaml) => {
      world.xai.script(calling("draft_recipe", { name: "tidy", yaml }), { text: "Done." });
      return resultsOf(await frontend.say("Draft it"))[0];
    };
    expect(await draft(await draft(undefined))).toBe("It is valid, and not saved.");
    expect(await draft("name: x\nsteps:\n  - id: a\n    prompt: Say {{nothing}}\n")).toMatch(
      /tidy\.yaml:4:\d+: .*nothing/,
    );
  });

  it("saves only with the user's yes, also in auto mode, and runs nothing", async () => {
    const world = await setUp({ config: AUTO });
    const frontend = await world.join({ answers: true });
    for (const choice of ["no", "once"]) {
      world.xai.script(calling("draft_recipe", { name: "release", yaml: GATED, save: true }), {
        text: "Done.",
      });
      frontend.send({ type: "message", content: "Save it" });
      expect((await consent(frontend, choice)).detail).toBe(GATED);
      await finished(frontend);
      expect(existsSync(world.home.path("recipes/release.yaml"))).toBe(choice === "once");
    }
    expect((await frontend.command({ name: "recipes" })).data).toMatchObject({
      saved: ["release"],
      runs: [],
    });
  });
});
