import { checkFormat, locateHome, runningHearth } from "@mnemo/home";
import { HEARTH, leaveSecretsToFile } from "@mnemo/ops";
import { tell } from "../terminal/output.js";

/** Readies a process that a service unit started. */
export async function enterService(): Promise<void> {
  const name = process.env.MNEMO_SERVICE;
  // A mnemo that a tool starts is not the service.
  delete process.env.MNEMO_SERVICE;
  leaveSecretsToFile(process.env);

  // A chat may start a hearth whenever the service is down, and that one would keep it out for ever.
  const home = locateHome();
  checkFormat(home);
  const rival = name === HEARTH && runningHearth(home);
  if (!rival) return;
  tell(`Taking over from the hearth in process ${rival.pid}.`);
  await (await import("../hearth/stop.js")).stopLocal(home);
}
