import { type Home, loadSettings } from "@mnemo/home";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import { devicesWithoutHearth } from "./devices/store.js";
import { forgetWithoutHearth } from "./forget/offline.js";
import { reportUsage } from "./usage/report.js";

type OfflineCommand = Extract<Command, { name: "devices" | "forget" | "usage" }>;

/** Answers a command from the home's files. One that changes them is refused while a hearth runs. */
export function runWithoutHearth<Given extends OfflineCommand>(
  home: Home,
  command: Given,
): Promise<CommandResults[Given["name"]]>;
export async function runWithoutHearth(
  home: Home,
  command: OfflineCommand,
): Promise<CommandResults[OfflineCommand["name"]]> {
  switch (command.name) {
    case "devices":
      return { devices: devicesWithoutHearth(home, command.revoke) };
    case "forget":
      return forgetWithoutHearth(home, command);
    case "usage":
      return reportUsage(home, loadSettings(home), command.days);
  }
}
