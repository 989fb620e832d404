import { type Home, homeStores, type Store } from "@mnemo/home/internal";
import type { ForgetCommand, ForgetContext, ForgetReport } from "./forget/forget.js";
import { logStores } from "./stores.js";

// Most hearths never forget, so the code for it is loaded on first use.

const withOwn = (stores: readonly Store[]): Store[] => [...new Set([...logStores, ...homeStores, ...stores])];

/**
 * Finishes any earlier forgetting. Then it reports what the command matches and, if that is confirmed, removes it from
 * the log's stores, the home's and `context.stores`.
 *
 * @example
 * const { preview } = await forgetTurns(context, { matching: "locker code" });
 * const { failures } = await forgetTurns(context, { matching: "locker code", confirm: true, preview });
 */
export const forgetTurns = async (context: ForgetContext, command: ForgetCommand): Promise<ForgetReport> =>
  (await import("./forget/forget.js")).forgetTurns({ ...context, stores: withOwn(context.stores) }, command);

/** Takes forgotten turns out of a home that has them again, as a restored one may. Resolves to how many there were. */
export const forgetAgain = async (home: Home, stores: readonly Store[]): Promise<number> =>
  (await import("./forget/again.js")).forgetAgain(home, withOwn(stores));
