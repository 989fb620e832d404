import type { Store } from "@mnemo/home";
import type { Check } from "@mnemo/home/internal/checks";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import type { CommandNamed } from "../shared/wire.js";
import type { Core } from "./core.js";
import type { Hooks } from "./hooks.js";

export type OfflineHandlers = {
  [Name in Command["name"]]?: (
    command: CommandNamed<Name>,
    given: Pick<Core, "home" | "stores">,
  ) => CommandResults[Name] | Promise<CommandResults[Name]>;
};

/** What a feature declares whether or not a hearth runs. */
interface Declarations {
  /** Its files. Forgetting, backup and the doctor go over these. */
  stores?: readonly Store[];
  /** What the doctor checks besides those. */
  checks?: readonly Check[];
  /** The commands that it can also answer from the home's files. */
  offline?: OfflineHandlers;
}

export interface Feature<Provided = unknown> extends Declarations {
  uses: readonly (keyof Core)[];
  needs?: readonly Feature[];
  start(given: never): Hooks & { provides?: Provided };
}

type ProvidedBy<Features> = Features extends readonly [Feature<infer First>, ...infer Rest]
  ? First & ProvidedBy<Rest>
  : unknown;

/**
 * Declares a feature. `start` is given the parts of the core that `uses` names, and what the features in `needs`
 * provide. It returns the feature's hooks, and under `provides` what other features may use.
 *
 * @example
 * export const timers = defineFeature({
 *   stores: [timerStore],
 *   uses: ["home", "now"],
 *   needs: [inbox],
 *   start({ home, now, notify }) {
 *     const timers = new Timers(home, now, notify);
 *     return { tools: () => timerTools(timers), close: () => timers.close() };
 *   },
 * });
 */
export function defineFeature<
  Used extends keyof Core,
  const Needs extends readonly Feature[] = [],
  Provided = unknown,
>(
  feature: Declarations & {
    uses: readonly Used[];
    needs?: Needs;
    start(given: Pick<Core, Used> & ProvidedBy<Needs>): Hooks & { provides?: Provided };
  },
): Feature<Provided> {
  return feature;
}

/** Starts each feature once, after those that it needs. The hooks come back in the order of the list. */
export function startFeatures(features: readonly Feature[], core: Core): Hooks[] {
  const started = new Map<Feature, ReturnType<Feature["start"]>>();
  function start(feature: Feature): ReturnType<Feature["start"]> {
    const known = started.get(feature);
    if (known) return known;
    const used = Object.fromEntries(feature.uses.map((name) => [name, core[name]]));
    const provided = (feature.needs ?? []).map((needed) => start(needed).provides);
    const running = feature.start(Object.assign(used, ...provided) as never);
    started.set(feature, running);
    return running;
  }
  return features.map(start);
}
