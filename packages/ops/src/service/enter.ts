import { existsSync } from "node:fs";
import { checkFormat, locateHome, MnemoError, runningHearth } from "@mnemo/home/internal";
import { stopLocal } from "../hearth/stop-local.js";
import { leaveSecretsToFile } from "./environment.js";
import { HEARTH, type Reporter } from "./service.js";

/** Readies a process that a service unit started, which has `MNEMO_SERVICE` in `env`. It changes `env`. */
export async function enterService(env: Record<string, string | undefined>, tell: Reporter): Promise<void> {
  const name = env.MNEMO_SERVICE;
  // A mnemo that a tool starts is not the service.
  delete env.MNEMO_SERVICE;
  leaveSecretsToFile(env);

  const home = locateHome(env);
  // Restarted after its home was moved, a service would make an empty one and take turns into that.
  if (!existsSync(home.dir)) {
    throw new MnemoError(`The service's home folder ${home.dir} is not there.`, {
      code: "home_gone",
      hint: "Put it back, or run `mnemo service install` again with MNEMO_HOME set to its new place.",
    });
  }
  checkFormat(home);
  // A chat starts a hearth if the service is down. Unless that one is stopped, the service can never start.
  const running = name === HEARTH && runningHearth(home);
  if (!running) return;
  tell(`Taking over from the hearth in process ${running.pid}.`);
  await stopLocal(home);
}
