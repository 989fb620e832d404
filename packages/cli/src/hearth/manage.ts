import { locateHome } from "@mnemo/home";
import { stopHearth } from "@mnemo/ops/hearth";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "./target.js";

export async function showStatus({ json }: { json?: boolean }): Promise<void> {
  const target = await findTarget(locateHome());
  const address = target.address();
  const status = await target.status(tell);
  const otherFrontends = status.frontends - 1;
  if (json) return printJson({ ...address, ...status, frontends: otherFrontends });

  const { provider, model, stored } = status.model;
  const rows = {
    address: `${address.host}:${address.port}${target.pairing ? ` (TLS, as the device ${target.pairing.device})` : ""}`,
    process: status.pid,
    version: status.version,
    started: status.started,
    home: status.home,
    model: `${provider}${model ? `/${model}` : ""}${stored ? " (the provider stores the conversation)" : ""}`,
    state: `${status.state}${status.queued > 0 ? `, ${status.queued} queued` : ""}`,
    frontends: otherFrontends,
  };
  for (const [name, value] of Object.entries(rows)) print(`${name.padEnd(11)}${value}`);
}

export async function stop(): Promise<void> {
  const home = locateHome();
  const stopped = await stopHearth(home, { onWarning: tell });
  tell(stopped ? "The hearth has stopped." : `No hearth is running for ${home.dir}.`);
}
