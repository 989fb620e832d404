import { openHome } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { columns, localTime, print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";

export async function list({ json }: { json?: boolean }): Promise<void> {
  const devices = await askDevices();
  if (json) return printJson(devices);
  if (devices.length === 0) return tell("No device is paired. `mnemo pair` makes a code for one.");
  const rows = [
    ["DEVICE", "PERSON", "PAIRED", "LAST CONNECTED"],
    ...devices.map(({ name, person = "-", paired, seen, connections }) => [
      name,
      person,
      localTime(paired),
      connections > 0 ? "now" : seen ? localTime(seen) : "never",
    ]),
  ];
  print(columns(rows).join("\n"));
}

export async function revoke(name: string): Promise<void> {
  await askDevices(name);
  const { WebHost } = await import("@mnemo/ops/web");
  new WebHost(openHome()).dropDevice(name);
  tell(`${name} is revoked, and its connections are closed.`);
}

async function askDevices(revoke?: string): Promise<CommandResults["devices"]["devices"]> {
  const target = await findTarget();
  return (await target.command({ name: "devices", revoke })).devices;
}
