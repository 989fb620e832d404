import { existsSync, mkdtempSync, rmSync, statSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { openDaemonLog } from "../src/log.js";

it("keeps a log of 4 MiB, and moves one that is a byte longer", () => {
  const folder = mkdtempSync(join(tmpdir(), "mnemo-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // The log would take over this process's crashes and its stderr.
  vi.spyOn(process, "on").mockReturnThis();
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => void vi.restoreAllMocks());
  const path = join(folder, "log");
  const log = openDaemonLog({ source: "test", path, variable: "LOG" });
  log("Rain");
  const [line, limit] = [statSync(path).size, 4 * 2 ** 20];

  truncateSync(path, limit - line);
  log("Rain");
  expect([statSync(path).size, existsSync(`${path}.1`)]).toEqual([limit, false]);
  truncateSync(path, limit - line + 1);
  log("Rain");
  expect([statSync(path).size, statSync(`${path}.1`).size]).toEqual([0, limit + 1]);
});
