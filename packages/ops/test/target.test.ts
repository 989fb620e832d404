import { readFileSync } from "node:fs";
import { startHearth } from "@mnemo/hearth-core";
import { expect, it, onTestFinished } from "vitest";
import { findHearth } from "../src/hearth.js";
import { homeWith } from "./support.js";

it("runs a command in the hearth if there is one, and else from the home's files if they are enough", async () => {
  const home = homeWith({ "config.toml": "" }, { MNEMO_EMBEDDER: "none" });
  const target = await findHearth(home);
  await target.command({ name: "notify", text: "The backup failed." });
  expect(readFileSync(home.path("inbox.jsonl"), "utf8")).toContain("The backup failed.");
  expect(await target.command({ name: "devices" })).toEqual({ devices: [] });
  await expect(target.command({ name: "status" })).rejects.toThrow();

  const hearth = await startHearth({ home, version: "1.2.3", port: 0 });
  onTestFinished(() => hearth.stop());
  expect(await target.launch()).toBe(false);
  expect(await target.command({ name: "status" })).toMatchObject({ version: "1.2.3" });
});

it("says so when the program that would run the hearth is missing", async () => {
  const home = homeWith({ "config.toml": "" });
  const target = await findHearth(home, { program: [home.path("no-such-program")] });
  await expect(target.launch()).rejects.toThrow(/could not start.*no-such-program ENOENT/);
});
