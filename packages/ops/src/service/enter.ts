import { checkFormat, locateHome, runningHearth } from "@mnemo/home";
import { stopLocal } from "../hearth/stop-local.js";
import { leaveSecretsToFile } from "./environment.js";
import { HEARTH, type Tell } from "./service.js";

/** Readies a process that a service unit started, which has `MNEMO_SERVICE` in `env`. It changes `env`. */
export async function enterService(env: Record<string, string | undefined>, tell: Tell): Promise<void> {
  const name = env.MNEMO_SERVICE;
  // A mnemo that a tool starts is not the service.
  delete env.MNEMO_SERVICE;
  leaveSecretsToFile(env);

  // A chat may start a hearth whenever the service is down, and that one would keep it out for ever.
  const home = locateHome(env);
  checkFormat(home);
  const rival = name === HEARTH && runningHearth(home);
  if (!rival) return;
  tell(`Taking over from the hearth in process ${rival.pid}.`);
  await stopLocal(home);
}
