import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { openHome, removeAbandonedDrafts } from "../src/internal.js";

it("removes the drafts of dead writers, and nothing else", () => {
  const [scratch, elsewhere] = [scratchHome(), scratchHome()];
  for (const { remove } of [scratch, elsewhere]) onTestFinished(remove);
  const outside = (name) => join(elsewhere.dir, name);
  const home = openHome({ ...scratch.env, MNEMO_GATEWAY_JSON: outside("moved.json") });
  const dead = spawnSync("true").pid;
  const abandoned = [
    home.path(`bookmarks.json.${dead}.tmp`),
    home.path(`recipes/runs/4f1c9a07.jsonl.${dead}.tmp`),
    home.path(`hearth.lock.${dead}.tmp/holder`),
    outside(`moved.json.${dead}.tmp`),
    outside(`linked.json.${dead}.tmp`),
  ];
  const kept = [
    home.path(`bookmarks.json.${process.pid}.tmp`),
    home.path("notes.tmp"),
    outside("linked.json"),
    outside(`report.${dead}.tmp`),
  ];
  for (const path of [...abandoned, ...kept]) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "words");
  }
  symlinkSync(outside("linked.json"), home.path("mcp.json"));
  symlinkSync(elsewhere.dir, home.path("folder"));

  removeAbandonedDrafts(home);
  expect([...abandoned, ...kept].filter((path) => existsSync(path))).toEqual(kept);
});
