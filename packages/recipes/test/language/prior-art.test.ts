import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { loadRecipe, Runs } from "../../src/index.js";
import { emptyHome, scratchFolder } from "./support.js";

const GUIDE = new URL("../../../../../shared/prior-art/018_custom-recipe.txt", import.meta.url);
const present = existsSync(GUIDE);
if (!present) console.warn("Skipping the prior art's recipes: ../shared/prior-art is absent.");

const guide = present ? readFileSync(GUIDE, "utf8") : "";
const blocks =
  guide.match(/^(?:name|steps):.*\n(?:(?:(?:description|version|context|steps|stages):.*|[ #].*|)\n)+/gm) ??
  [];
const agents = guide.match(/foundation:[\w-]+/g);
const block = (mark) => blocks.find((text) => text.includes(mark));

function load(text) {
  const files = { "lint-recipe.yaml": block("name: lint"), "test-recipe.yaml": block("name: test\n") };
  const path = join(scratchFolder({ ...files, "main.yaml": text }), "main.yaml");
  // A fragment has no context section of its own.
  const inputs = text.startsWith("steps:")
    ? ["problem", "project_dir", "file", "version"]
    : Object.entries(parse(text).context ?? {}).flatMap(([name, value]) => (value === "" ? [name] : []));
  const context = Object.fromEntries(inputs.map((name) => [name, `<${name}>`]));
  return { context, ...loadRecipe(path, { agents, context }) };
}

/** Commands are recorded and never run. Each gate is approved. */
async function play(text, { answer = () => "answer", command = () => ({ output: "a.py\nb.py\n" }) } = {}) {
  const { recipe, context, problems } = load(text);
  expect(problems).toEqual([]);
  const [home, log] = [emptyHome(), []];
  const host = {
    async ask({ prompt }) {
      log.push(prompt);
      return { text: answer(prompt) };
    },
    async runCommand({ script, env }) {
      log.push(`$ ${script.replace(/\$\{(\w+)\}/g, (_, name) => env[name])}`);
      return command();
    },
  };
  let run = await new Runs(home).start(recipe, { ...host, context });
  while (run.gate) {
    log.push(`gate ${run.gate.stage}`);
    new Runs(home).decide({ runId: run.id, approved: true, message: "ship it" });
    run = await new Runs(home).resume(run.id, host);
  }
  expect(run.error ?? run.status).toBe("done");
  return log;
}

describe.skipIf(!present)("the prior art's examples", () => {
  it("all fit the schema, and all but one run to their end", async () => {
    const fits = new Ajv().compile(
      JSON.parse(readFileSync(new URL("../../schema.json", import.meta.url), "utf8")),
    );
    expect(blocks).toHaveLength(guide.match(/^(steps|stages):/gm).length);
    expect(fits({ steps: [{ id: "a", prompt: "x", ouput: "y" }] })).toBe(false);
    for (const text of blocks) {
      expect(fits(parse(text))).toBe(true);
      if (text.includes("release-workflow")) continue;
      const log = await play(text, {
        answer: () => '{"has_tests": false, "draft": "d", "sufficient": "true"}',
      });
      expect(log.length).toBeGreaterThanOrEqual(
        parse(text).steps?.filter((step) => !step.condition).length ?? 2,
      );
    }
  });

  it("refuse the release that would deploy before asking, until its gates come first", async () => {
    const text = block("release-workflow");
    expect(load(text).problems).toMatchObject([{ message: expect.stringContaining("guards nothing") }]);
    const log = await play(text.replaceAll("required: true", "when: before"));
    expect(log[log.indexOf("gate production-release") + 1]).toContain("ENV=production");
    expect(log.at(-1)).toContain("decision was: ship it");
  });

  it("ask after a stage", async () =>
    expect((await play(block("migration-workflow")))[1]).toBe("gate planning"));

  it("loop over lines and collect in order", async () => {
    const log = await play(block("bulk-file-review"), { answer: (prompt) => prompt.split(" ")[1] });
    expect(log.at(-1)).toContain('["a.py","b.py"]');
  });

  it.each([
    [true, 1],
    [false, 2],
  ])("branch on has_tests: %s", async (has_tests, asked) => {
    expect(await play(block("has_tests"), { answer: () => JSON.stringify({ has_tests }) })).toHaveLength(
      asked,
    );
  });

  it("fall back only after a failure", async () => {
    const answer = (prompt) => (prompt.startsWith("Try") ? expect.fail() : "recovered");
    expect(await play(block("risky-step"), { answer })).toHaveLength(2);
    expect(await play(block("risky-step"))).toHaveLength(1);
  });

  it("refine until sufficient", async () => {
    let round = 0;
    const answer = () => JSON.stringify({ draft: `draft ${round}`, sufficient: String(round++ === 2) });
    const log = await play(block("iterative-refinement"), { answer });
    expect(log).toHaveLength(4);
    expect(log[3]).toContain("draft 2");
  });

  it.each([
    [0, 1],
    [1, 2],
    [9, 3],
  ])("retry until success, after %i failures", async (failures, tries) => {
    const command = () => ({ output: "", failure: failures-- > 0 ? "exited with code 22" : undefined });
    expect(await play(block("deploy-attempt"), { command })).toHaveLength(tries);
  });

  it("give a called recipe its own context", async () => {
    const log = await play(block("code-quality"), { answer: (prompt) => prompt.split(" ")[0] });
    expect(log[0]).toContain("<src_dir>");
    expect(log.at(-1)).toMatch(/Lint Report\nLint\n\n## Test Report\nTest\n/);
  });
});
