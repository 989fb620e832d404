import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { onSmallDisk } from "./faults/disk.js";
import type { Options } from "./options.js";
import { copyBuild, stageAt } from "./stage.js";
import type { Outcome } from "./summary.js";

const CONDUCTOR = fileURLToPath(new URL("conductor.ts", import.meta.url));

/** Runs one soak on a copy of the build, which `spoil` may change first. Only a failed run's files are kept. */
export async function launch(
  { seed, seconds, mount, keep }: Options,
  spoil?: (dist: string) => void,
): Promise<{ outcome?: Outcome; passed: boolean; kept?: string }> {
  const stage = stageAt(mkdtempSync(join(tmpdir(), "mnemo-soak-")));
  // Ctrl+C ends the conductor too, and this process stays to clear up.
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  process.on("SIGINT", interrupt);
  try {
    await copyBuild(stage);
    spoil?.(stage.dist);
    const conductor = [process.execPath, "--import", "tsx", CONDUCTOR, stage.dir, `${seed}`, `${seconds}`];
    const [program = "", ...words] = mount ? onSmallDisk(stage.home, seconds, conductor) : conductor;
    await execa(program, words, { stdio: "inherit", reject: false });
  } finally {
    rmSync(stage.build, { recursive: true, force: true });
    process.off("SIGINT", interrupt);
  }
  if (interrupted) {
    if (!keep) rmSync(stage.dir, { recursive: true, maxRetries: 10 });
    process.exit(130);
  }

  const outcome: Outcome | undefined = existsSync(stage.outcome)
    ? JSON.parse(readFileSync(stage.outcome, "utf8"))
    : undefined;
  const passed = outcome !== undefined && Object.values(outcome.checks).every(({ faults }) => !faults.length);
  if (keep || (!passed && !spoil)) return { outcome, passed, kept: stage.dir };
  rmSync(stage.dir, { recursive: true });
  return { outcome, passed };
}
