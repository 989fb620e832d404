import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CAPPED, lower, MiB, nested, padded, times } from "../../support/limits.js";
import { installation } from "../../support/mnemo.js";

const recipeOf = (...steps) =>
  `name: a\nsteps:\n${steps.map((step, id) => `- {id: s${id}, ${step}}\n`).join("")}`;
const TRUE = "type: bash, command: 'true'";
const calling = (depth) => `type: recipe, recipe: ${depth}.yaml`;
const withContext = (value) => `${recipeOf(TRUE)}context:\n  a: ${value}\n`;
const VALIDATE = ["validate"];
const RUN = ["run", "--permission-mode", "auto"];

/** The limit, as stated or as `[stated, quicker]`; the recipe of a size, or it and those that it calls. */
const TRIALS = [
  ["recipe_bytes", MiB, (n) => padded(n, (pad) => `${recipeOf(TRUE)}#${pad}\n`), VALIDATE],
  ["recipe_steps", [10_000, 50], (n) => recipeOf(...times(n, () => TRUE)), VALIDATE],
  // The rest of the recipe is 16 nodes, as keys count.
  ["recipe_nodes", [200_000, 500], (n) => withContext(`[${times(n - 16, () => 1)}]`), VALIDATE],
  ["recipe_depth", 8, (n) => times(n, (depth) => recipeOf(depth < n - 1 ? calling(depth + 1) : TRUE)), RUN],
  ["recipe_parallel", 32, (n) => recipeOf(`${TRUE}, foreach: [a], parallel: ${n}`), VALIDATE],
  [
    "recipe_iterations",
    [100_000, 5],
    (n) =>
      recipeOf(
        `type: bash, command: seq ${n}, output: all`,
        `${TRUE}, foreach: "{{all}}", break_when: "true"`,
      ),
    RUN,
  ],
  ["recipe_output_bytes", 16 * MiB, (n) => recipeOf(`type: bash, command: 'yes | head -c ${n}'`, TRUE), RUN],
  ["64 levels", 64, (n) => withContext(nested(n - 2).replace("[]", "[1]")), VALIDATE],
  ["64 levels", 64, (n) => recipeOf(`${TRUE}, condition: "${"(".repeat(n)}true${")".repeat(n)}"`), VALIDATE],
  ["99", 99, (n) => recipeOf(`${TRUE}, retries: ${n}`), VALIDATE],
];

it.each(TRIALS)("takes a recipe at %s, and names it one past (%#)", async (name, limit, make, words) => {
  function attempt(more) {
    const { run, home } = installation(CAPPED);
    const size = lower(home, Array.isArray(limit) ? { [name]: limit } : {})[name] ?? limit;
    for (const [depth, text] of [make(size + more)].flat().entries())
      writeFileSync(home.path(`${depth}.yaml`), text);
    return run(["recipe", ...words, home.path("0.yaml")]);
  }
  const [at, past] = await Promise.all([attempt(0), attempt(1)]);
  expect(at.exitCode, at.stderr + at.stdout.slice(0, 500)).toBe(0);
  expect(past.stderr + past.stdout).toContain(name);
  expect(past.exitCode).toBe(1);
});
