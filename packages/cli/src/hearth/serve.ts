import { setFlagsFromString } from "node:v8";
import { type HearthOptions, startHearth } from "@mnemo/hearth-core";
import { openHome } from "@mnemo/home";
import { openDaemonLog } from "@mnemo/ops/internal/light";
import { build, program, version } from "../version.js";

/** Runs the hearth in this process until a signal or a frontend stops it. */
export async function serve(flags: Pick<HearthOptions, "host" | "port" | "permissions">): Promise<void> {
  // V8 would otherwise grow its young generation by tens of megabytes in a burst of talk.
  setFlagsFromString("--semi-space-growth-factor=1");
  // Listening first lets a signal that comes during start-up end it cleanly too.
  const signalled = new Promise<void>((resolve) => {
    process.once("SIGINT", resolve).once("SIGTERM", resolve);
    process.on("SIGHUP", () => process.stderr.isTTY && resolve());
  });

  const home = openHome();
  const log = openDaemonLog({
    source: "hearth",
    path: home.env.MNEMO_HEARTH_LOG_PATH,
    variable: "MNEMO_HEARTH_LOG_PATH",
  });
  const hearth = await startHearth({ home, version, build, log, program, ...flags });
  await Promise.race([hearth.stopped, signalled.then(() => hearth.stop())]);
  log("stopped");
  // A provider's idle connection would keep the process for seconds more.
  process.exit(hearth.homeLost.aborted ? 1 : 0);
}
