import { Readable } from "node:stream";
import { loadSettings } from "@mnemo/home";
import { expect, it } from "vitest";
import { describeImport, importHistory } from "../src/internal.js";
import { setUp, short } from "./samples.js";

it("skips and counts what ChatGPT was told not to remember, unless it is asked for", async () => {
  const { home, texts } = setUp();
  const marks = { private: true, open: false, unmarked: null };
  const json = JSON.stringify(
    Object.entries(marks).map(([text, is_do_not_remember]) => ({ ...short(text), is_do_not_remember })),
  );
  const run = (options = {}) =>
    importHistory(home, loadSettings(home), { from: Readable.from([Buffer.from(json)]), ...options });

  const report = await run();
  expect([texts(), report.skipped]).toEqual([["open", "unmarked"], { do_not_remember: 1 }]);
  expect(describeImport(report)).toContain("1 in a conversation that ChatGPT was told not to remember");
  expect((await run({ includeDoNotRemember: true })).skipped).toEqual({ duplicate: 2 });
  expect(texts()).toEqual(["open", "unmarked", "private"]);
});
