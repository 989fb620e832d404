import type { Holder } from "@mnemo/memory";
import type { Uses } from "../../core/feature/core.js";

/** What the holder of the home's claim has open. It is a hearth, or a command that runs without one. */
export interface ForgetContext extends Omit<Holder, "erasers" | "followers">, Uses<"contextState"> {
  /** Gives up on the network, leaving the rest to the next start. */
  signal: AbortSignal;
}
