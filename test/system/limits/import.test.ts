import { existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CAPPED, jsonOf, lower, MiB } from "../../support/limits.js";
import { installation } from "../../support/mnemo.js";

it("refuses an import past 4 GiB unread, and stops at a line past 128 MiB", async () => {
  const { run, home } = installation(CAPPED);
  mkdirSync(home.dir, { recursive: true });
  async function importSparse(bytes) {
    writeFileSync(home.path("sparse.jsonl"), '{"role":"user","text":"First"}\n');
    truncateSync(home.path("sparse.jsonl"), bytes);
    return (await run(["memory", "import", home.path("sparse.jsonl")])).stderr;
  }
  expect(await importSparse(4096 * MiB + 1)).toMatch(/import_bytes/);
  expect(existsSync(home.path("imported.jsonl"))).toBe(false);
  expect(await importSparse(4096 * MiB)).toMatch(/import_item_bytes/);
  expect(readFileSync(home.path("imported.jsonl"), "utf8")).toContain("First");
});

it("imports a line at its limit, and keeps what came before a longer one", async () => {
  const { run, home } = installation(CAPPED);
  const { import_item_bytes } = lower(home, { import_item_bytes: [128 * MiB, MiB] });
  const line = (text, more) => `${jsonOf(import_item_bytes + more, { role: "user", text })}\n`;
  writeFileSync(home.path("export.jsonl"), line("Fits", 0) + line("Does not", 1));
  expect((await run(["memory", "import", home.path("export.jsonl")])).stderr).toMatch(/import_item_bytes/);
  expect(readFileSync(home.path("imported.jsonl"), "utf8").match(/Fits|Does not/g)).toEqual(["Fits"]);
});
