import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { installation } from "../support/mnemo.js";

it("says that it removed an event, where no turn matches", async () => {
  const { run } = installation();
  await run(["notify", "A parcel for Quokka"]);
  const { stderr, exitCode } = await run(["memory", "forget", "--matching", "quokka", "--yes"]);
  expect(stderr).toMatch(/^Removed the words from:\n.*inbox\.jsonl\nBackups/);
  expect(exitCode).toBe(0);
});

it("says what it forgot, although a copy elsewhere stays", async () => {
  const { home, run } = installation();
  writeFileSync(home.conversation, '{"role":"user","text":"Quokka"}\n');
  // No provider has this name, so the response cannot be deleted.
  writeFileSync(home.path("stored_responses.jsonl"), '{"response_id":"r1","provider":"gone"}\n');
  const { stderr, exitCode } = await run(["memory", "forget", "--matching", "quokka", "--yes"]);
  expect(stderr).toMatch(/^Forgot 1 turn\.\n.*may still hold.*Not every copy is gone/s);
  expect(exitCode).toBe(1);
});

it("calls a passage a passage, and keeps its forgotten line out after the note is edited and moved", async () => {
  const { run } = installation();
  const { dir: folder, remove } = scratchHome();
  onTestFinished(remove);
  const write = (more) => writeFileSync(join(folder, "house.md"), `The safe opens with quokka.\n${more}`);
  write("The boiler is old.");
  await run(["memory", "attach", folder]);
  const { stdout, stderr } = await run(["memory", "forget", "--matching", "quokka", "--yes"]);
  expect(stdout).toMatch(/^\S+ {2}note passage {2}\(note-/);
  expect(stderr).toMatch(/^Forgot 1 note passage\.\n.*house\.md\nDelete the words from the note/s);
  write("The boiler is new.");
  renameSync(join(folder, "house.md"), join(folder, "flat.md"));
  const found = (await run(["memory", "search", "quokka boiler"])).stdout;
  expect(found).toContain("The boiler is new.");
  expect(found).not.toContain("quokka");
});
