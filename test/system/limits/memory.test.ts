import { mkdirSync, writeFileSync } from "node:fs";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { CAPPED, lower, MiB, padded, times } from "../../support/limits.js";
import { installation, installationWithXai } from "../../support/mnemo.js";

/** A new folder with a note of each size. */
function notes(sizes) {
  const { dir, remove } = scratchHome();
  onTestFinished(remove);
  mkdirSync(`${dir}/notes`);
  for (const [index, size] of sizes.entries())
    writeFileSync(`${dir}/notes/${index}.md`, Buffer.alloc(size, `The kettle ${index} is on.\n`));
  return `${dir}/notes`;
}

it("searches a note of note_bytes, and says that a larger one is left out", async () => {
  const { run } = installation(CAPPED);
  const { stderr } = await run(["memory", "attach", notes([MiB, MiB + 1])]);
  const { stdout } = await run(["memory", "search", "kettle 1", "--json"]);
  expect(new Set(stdout.match(/kettle \d/g))).toEqual(new Set(["kettle 0"]));
  expect(stderr).toMatch(/1\.md is left out.*note_bytes/);
});

it.each([
  ["notes_files", [10_000, 20], (limit) => times(limit, () => 20)],
  ["notes_bytes", [64 * MiB, 6400], (limit) => times(64, () => limit / 64)],
])("attaches notes up to %s, and keeps them when more are refused", async (key, values, sizes) => {
  const { run, home } = installation(CAPPED);
  const limit = lower(home, { [key]: values })[key];
  expect(await run(["memory", "attach", notes(sizes(limit))])).toMatchObject({ exitCode: 0 });
  expect(await run(["memory", "attach", notes([1])])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(new RegExp(`${key} \\(${limit}\\).*raise`, "s")),
  });
  expect((await run(["memory", "search", "kettle"])).stdout).toContain("kettle");
});

it("uploads a document of upload_document_bytes, and says that a larger turn is left out", async () => {
  const { run, home, xai } = await installationWithXai(CAPPED);
  const { upload_document_bytes: limit } = lower(home, { upload_document_bytes: [8 * MiB, 10_000] });
  const heading = "## 2026-03-14 17:00 UTC, user\n\n> \n\n";
  const turn = (id, bytes) => {
    const text = padded(bytes - heading.length, (pad) => `${id} ${pad}`);
    return `${JSON.stringify({ id, role: "user", text, ts: "2026-03-14T17:00:00Z", mode: "text" })}\n`;
  };
  writeFileSync(home.conversation, turn("full", limit) + turn("over", limit + 1) + turn("small", 100));
  const { stderr } = await run(["memory", "upload", "--yes"], {
    env: { XAI_MANAGEMENT_API_KEY: xai.managementKey },
  });
  expect(stderr).toMatch(/over is left out.*upload_document_bytes/);
  expect([...xai.files.values()].map(({ text }) => Buffer.byteLength(text))).toEqual([limit, 100]);
});
