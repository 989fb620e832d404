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

it("imports a line at its limit of values, and stops at one that would fill the heap", async () => {
  const { run, home } = installation(CAPPED);
  mkdirSync(home.dir, { recursive: true });
  const turn = (text, pad) => `{"role":"user","text":"${text}","pad":[${pad}0]}`;
  const holding = (text, values) => turn(text, "{},".repeat((values - 4) / 2) + "0,".repeat(values % 2));
  const import_item_values = 2_000_000;
  const [fits, over] = [holding("Fits", import_item_values), holding("Does not", import_item_values + 1)];
  for (const [content, refusal] of [
    [`${fits}\n${over}\n`, /Line 2 .*2000000.*import_item_values/s],
    [turn("Does not", "{},".repeat(20 * MiB)), /Line 1 .*import_item_values/s],
    [turn("Does not", "0,".repeat(import_item_values)), /Line 1 .*import_item_values/s],
    [`[${turn("Early", "")},${turn("Does not", "{},".repeat(20 * MiB))}]`, /Item 2 .*import_item_values/s],
    ["x ".repeat(10 * MiB), /could not be read.*line 1/],
  ]) {
    writeFileSync(home.path("export.json"), content);
    expect(await run(["memory", "import", home.path("export.json")])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(refusal),
    });
  }
  const imported = readFileSync(home.path("imported.jsonl"), "utf8");
  expect(imported.match(/Fits|Early|Does not/g)).toEqual(["Fits", "Early"]);
});
