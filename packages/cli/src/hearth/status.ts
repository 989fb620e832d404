import { locateHome } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { print, printJson, tell } from "../terminal/output.js";
import { addressOf, findTarget, type Target, withHearth } from "./target.js";

export async function showStatus({ json }: { json?: boolean }): Promise<void> {
  const target = await findTarget(locateHome());
  const address = addressOf(target);
  const status = await askStatus(target, tell);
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

export function askStatus(target: Target, warn: (text: string) => void): Promise<CommandResults["status"]> {
  return withHearth(
    target,
    (client) => {
      // A warning that nobody has seen goes to the next frontend only, which may be this one.
      client.on("message", (message) => {
        if (message.type === "notice" && message.code === "warning") warn(message.message);
      });
      return client.command({ name: "status" });
    },
    { warnings: true },
  );
}
