import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { describePlan, loadRecipe } from "../../src/internal.js";
import { editorSchema } from "../../src/load/shape.js";
import { scratchFolder } from "./support.js";

function load(text, { files, ...options } = {}) {
  const folder = scratchFolder({ "main.yaml": text, ...files });
  const { recipe, problems } = loadRecipe(join(folder, "main.yaml"), { agents: ["critic"], ...options });
  return { recipe, said: problems.map((p) => `${basename(p.file)}:${p.line}:${p.column} ${p.message}`) };
}
const starting = (...texts) => texts.map((text) => expect.stringContaining(text));
const calling = (...names) =>
  `steps:\n${names.map((name, at) => `- {id: s${at}, type: recipe, recipe: ${name}.yaml}\n`).join("")}`;

it("reports every problem at once, where it is", () => {
  const text = `context: {topic: x}
steps:
  - id: a
    prompt: |
      {{topic}}
      and {{topik}} {{late}}
    agent: critik
    ouput: x
  - id: a
    type: bash
    command: eval {{topic}}
    timeout: soon
    condition: "{{topic}} = 1"
    output: late
  - {id: b, type: recipe, recipe: sub.yaml, parallel: 2}
  - id: c
    prompt: {{topic}}
`;
  const sub = `context: {need: ""}\n${calling("main", "gone")}`;
  expect(load(text, { files: { "sub.yaml": sub } }).said).toEqual(
    starting(
      "main.yaml:6:11 {{topik}} is not defined. Did you mean topic?",
      "main.yaml:6:21 {{late}} is used before it is set",
      "main.yaml:7:5 Unknown agent critik. Did you mean critic?",
      "main.yaml:8:5 Unknown key ouput in a step. Did you mean output?",
      "main.yaml:9:5 Duplicate id a",
      "main.yaml:11:19 {{topic}} would be run as code",
      "main.yaml:12:14 timeout must be a number of seconds",
      "main.yaml:13:16 The condition has =",
      "main.yaml:15:5 sub requires need",
      "main.yaml:15:45 parallel does nothing",
      "main.yaml:17:13 YAML reads a value that starts with {{",
      "sub.yaml:3:34 These recipes call each other in a cycle: main.yaml -> sub.yaml -> main.yaml",
      "sub.yaml:4:34 There is no recipe file",
    ),
  );
});

it.each([
  ["", "1:1 A recipe is a mapping"],
  ["steps:\n\t- id: a", "2:1 Invalid YAML"],
  ["steps:\n\t- id: a", "spaces, not tabs"],
  [`a: ${"[".repeat(2e5)}`, "over 64 levels"],
  ["steps: []", "1:8 steps must be a list that is not empty"],
  ["steps: [{id: a, prompt: x, prompt: y}]", "1:28 prompt is given twice"],
  ["steps: [{id: a, command: x}]", "Add type: bash"],
  ["steps: [{id: a, prompt: x, foreach: [1], parallel: 33}]", "limits.recipe_parallel"],
  ["steps: [{id: a, prompt: x, while_condition: true, max_while_iterations: 1000000}]", "recipe_iterations"],
  ["steps: [{id: a, prompt: x, foreach: [1]}, {id: b, prompt: '{{item}}'}]", "{{item}} is not defined"],
  ["steps: &loop [*loop]", "no finished anchor"],
  [`steps: ${"[".repeat(100)}${"]".repeat(100)}`, "over 64 levels"],
  [`#${"x".repeat(2 ** 20)}`, "the limit is 1048576"],
  [
    `a0: &a0 []\n${Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join("")}`,
    "recipe_nodes",
  ],
])("names a fault (%#)", (text, expected) => expect(load(text).said).toContainEqual(starting(expected)[0]));

it("limits how deep and how wide calls go", () => {
  const files = { "a.yaml": calling("b", "b", "b"), "b.yaml": "steps: [{id: a, prompt: x}]" };
  const said = (limits) => load(calling("a", "a"), { files, limits }).said.join();
  expect(said({ recipe_depth: 3, recipe_steps: 14 })).toBe("");
  expect(said({ recipe_depth: 2 })).toContain("recipe_depth");
  expect(said({ recipe_steps: 13 })).toContain("recipe_steps");
});

it("refuses a last gate until it says which side it is on", () => {
  const staged = (gate) => load(`stages: [{name: s, steps: [{id: a, prompt: x}], approval: {${gate}}}]`).said;
  expect(staged("prompt: Go?").join()).toMatch(/guards nothing.*when: before.*when: after/);
  for (const gate of ["when: before", "when: after", "required: false"]) expect(staged(gate)).toEqual([]);
});

it("checks a run's context", () => {
  const text = 'context: {file: "", depth: 1}\nsteps: [{id: a, prompt: "{{file}}"}]';
  expect(load(text).said).toEqual([]);
  expect(load(text, { context: { file: "" } }).said).toEqual([]);
  expect(load(text, { context: { dept: 2 } }).said).toEqual(
    starting("Did you mean depth?", "file is required"),
  );
});

it("reads a recipe as people write and save it", () => {
  const text = `context: {v: 1.10}
steps:
  - &base {id: 1, type: Bash, command: true, timeout: "5", parse_json: yes}
  - {id: two, <<: *base}
`;
  const { recipe } = load(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  const step = { type: "bash", command: "true", timeoutSeconds: 5, parseJson: true };
  expect(recipe.defaults).toEqual({ v: "1.10" });
  expect(recipe.stages[0].steps).toMatchObject([
    { id: "1", ...step },
    { id: "two", ...step },
  ]);
});

it("checks a draft, and plans it", () => {
  const text = `context: {who: ""}
stages:
  - name: send
    approval: {when: before, prompt: Send?, timeout: 60}
    steps: [{id: mail, type: bash, command: "mail {{who}}", retries: 2, output: sent}]`;
  expect(describePlan(load("[", { text }).recipe, { who: "me" })).toBe(`main
   who = "me"

Stage send
   Wait for approval (deny after 60 s)
      Send?
   1. mail (up to 3 attempts) -> sent
      $ mail {{who}}`);
});

it("publishes the current schema (to renew it, run this with UPDATE_SCHEMA=1)", () => {
  const file = new URL("../../schema.json", import.meta.url);
  if (process.env.UPDATE_SCHEMA) {
    const input = JSON.stringify(editorSchema(), undefined, 2);
    writeFileSync(file, execFileSync("biome", ["format", "--stdin-file-path=schema.json"], { input }));
  }
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(editorSchema());
});
