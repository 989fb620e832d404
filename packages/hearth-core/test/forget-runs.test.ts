import { writeFileSync } from "node:fs";
import { openHome } from "@mnemo/home";
import { loadRecipe, Runs } from "@mnemo/recipes";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { runWithoutHearth } from "../src/index.js";

it("removes the runs that hold the words, or that a forgotten turn names, and no others", async () => {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const home = openHome(scratch.env);
  const text = "name: ask\nsteps:\n  - id: ask\n    prompt: Well?\n";
  const { recipe } = loadRecipe(home.path("ask.yaml"), { agents: [], text });
  const answered = (text) => new Runs(home).start(recipe, { ask: async () => ({ text }) });
  await answered('The code is "Quokka7731"');
  const [named, stays] = [await answered("Tea"), await answered("Coffee")];
  const note = {
    id: "note",
    role: "agent",
    text: `Run ${named.id} is done.`,
    ts: named.started,
    mode: "text",
  };
  writeFileSync(home.conversation, `${JSON.stringify(note)}\n`);

  for (const what of [{ matching: "quokka7731" }, { ids: ["note"] }])
    expect(await runWithoutHearth(home, { name: "forget", ...what, confirm: true })).toMatchObject({
      copies: [],
      failures: [],
    });
  expect(new Runs(home).list()).toEqual([stays]);
});
