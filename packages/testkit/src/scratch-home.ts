import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface ScratchHome {
  /** An empty folder that is both `HOME` and `MNEMO_HOME`. */
  dir: string;
  /** A whole environment. It inherits only `PATH`, so no real key or setting gets in, and downloads no model. */
  env: Record<string, string>;
  remove(): void;
}

/** Makes an empty home folder, with an environment that inherits no keys. */
export function scratchHome(): ScratchHome {
  const dir = mkdtempSync(join(tmpdir(), "mnemo-"));
  return {
    dir,
    env: {
      PATH: process.env.PATH ?? "",
      HOME: dir,
      MNEMO_HOME: dir,
      MNEMO_HEARTH_PORT: "0",
      MNEMO_EMBEDDER: "none",
    },
    remove: () => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }),
  };
}
