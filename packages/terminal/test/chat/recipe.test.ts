import { mkdirSync, writeFileSync } from "node:fs";
import { it } from "vitest";
import { openChat } from "./open.js";

it("runs a recipe with its values, shows its gate, and takes the answer", async () => {
  const { terminal, home } = await openChat();
  mkdirSync(home.path("recipes"));
  writeFileSync(
    home.path("recipes", "tea.yaml"),
    `name: tea
context: { leaf: "" }
stages:
  - name: brew
    approval: { required: true, when: before, prompt: "Brew {{leaf}}?" }
    steps: [{ id: pour, type: bash, command: "echo {{leaf}} with {{_approval_message}}" }]`,
  );
  terminal.enter('/recipe tea {"leaf": "green sencha"}');
  await terminal.shows("Brew green sencha?");
  await terminal.shows("a gate waits");
  const [command] = /\/recipe approve \w+/.exec(await terminal.screen()) ?? [];
  terminal.enter(`${command} no milk`);
  await terminal.shows("green sencha with no milk");
});
