import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { short } from "../../packages/ingest/test/samples.js";
import { installation } from "../support/mnemo.js";
import { expectAccessible, openWeb, shoot } from "../support/web.js";

const EXPORT = JSON.stringify([short("lighthouse"), { ...short("windmill"), is_do_not_remember: true }]);
const SKIPPED = "1 in a conversation that ChatGPT was told not to remember";

const imported = (home) =>
  existsSync(home.path("imported.jsonl")) ? readFileSync(home.path("imported.jsonl"), "utf8") : "";

it("imports what ChatGPT was told not to remember only with the command's flag", async () => {
  const { run, home } = installation();
  expect(await run(["memory", "import", "-"], { input: EXPORT })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining(SKIPPED),
    stderr: expect.stringContaining("--include-do-not-remember"),
  });
  expect(imported(home)).not.toContain("windmill");
  const { stdout } = await run(["memory", "import", "-", "--include-do-not-remember", "--json"], {
    input: EXPORT,
  });
  expect(JSON.parse(stdout)).toMatchObject({ added: 1, skipped: { duplicate: 1 } });
  expect(imported(home)).toContain("windmill");
});

it("imports it in the page only with the switch", { timeout: 90_000 }, async () => {
  const { page, home, origin } = await openWeb();
  const choose = () =>
    page
      .getByLabel("Choose an export")
      .setInputFiles({ name: "conversations.json", mimeType: "", buffer: Buffer.from(EXPORT) });
  await page.goto(`${origin}/#/memory?tab=import`);
  await choose();
  await page.getByText(SKIPPED).waitFor();
  expect(imported(home)).not.toContain("windmill");
  await expectAccessible(page);
  await shoot(page, "memory-import-skipped");

  await page.getByRole("switch", { name: "told not to remember" }).click();
  await choose();
  await page.getByText("1 already there").waitFor();
  expect(imported(home)).toContain("windmill");
});
