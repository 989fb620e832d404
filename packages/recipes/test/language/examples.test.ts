import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { loadRecipe, Runs } from "../../src/index.js";
import { emptyHome, scratchFolder } from "./support.js";

function example(name) {
  const path = fileURLToPath(new URL(`../../../../examples/recipes/${name}.yaml`, import.meta.url));
  const { recipe, problems } = loadRecipe(path, { agents: [] });
  expect(problems).toEqual([]);
  return recipe;
}

it("checksums sums files whatever their names", async () => {
  const folder = scratchFolder({ "$(touch hit)": "", "it's b": "" });
  const { output } = await new Runs(emptyHome()).start(example("checksums"), { context: { folder } });
  expect(output).toBe("4294967295 0 ./$(touch hit)\n4294967295 0 ./it's b");
});

it("journal shortens the notes, and files them once approved", async () => {
  const [home, cwd] = [emptyHome(), scratchFolder({ "day.txt": "word ".repeat(60) })];
  const answers = [
    '{"text": "Still long", "words": 40}',
    '```json\n{"text": "A `quiet` day", "words": 3}\n```',
  ];
  const ask = async () => ({ text: answers.shift() });
  const { id, gate } = await new Runs(home).start(example("journal"), {
    context: { notes: "day.txt" },
    cwd,
    ask,
  });
  expect(gate.prompt).toContain("Add this to journal.md?\nA `quiet` day");
  new Runs(home).decide({ runId: id, approved: true, message: "It rained." });
  await new Runs(home).resume(id, { ask });
  expect(readFileSync(join(cwd, "journal.md"), "utf8")).toMatch(/^## [\d-]+\nA `quiet` day\nIt rained.\n$/);
});
