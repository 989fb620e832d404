import type { Home, Store } from "@mnemo/home";
import type { Check } from "@mnemo/home/internal/checks";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import { type Hearth, type HearthOptions, runHearth } from "./core/daemon/run.js";
import { storesOf } from "./core/feature/stores.js";
import { features } from "./features.js";

/**
 * Starts the daemon on a home, and resolves once it listens. It fails if another hearth has that home.
 *
 * @example
 * const hearth = await startHearth({ home: openHome(process.env), version: "1.0.0", port: 0 });
 * console.log(hearth.port);
 * await hearth.stop();
 */
export const startHearth = (options: HearthOptions): Promise<Hearth> => runHearth(options, features);

/** Every store of the core and the features. */
export const declaredStores = (): Store[] => storesOf(features);

/** The checks of those stores, and those that the features list. */
export const declaredChecks = (): Check[] => [
  ...declaredStores().flatMap(({ check }) => check ?? []),
  ...features.flatMap(({ checks = [] }) => checks),
];

type OfflineCommand = Extract<Command, { name: "devices" | "forget" | "usage" }>;

/** Answers a command from the home's files. One that changes them is refused while a hearth runs. */
export async function runWithoutHearth<Given extends OfflineCommand>(
  home: Home,
  command: Given,
): Promise<CommandResults[Given["name"]]> {
  const [handler] = features.flatMap(({ offline }) => offline?.[command.name] ?? []);
  if (!handler) throw new TypeError(`The command ${command.name} needs a running hearth.`);
  return (await handler(command as never, {
    home,
    stores: declaredStores(),
  })) as CommandResults[Given["name"]];
}
