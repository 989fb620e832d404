import type { Holder } from "@mnemo/memory";
import type { Services } from "../services.js";

/** What the holder of the home's claim has open. It is a hearth, or a command that runs without one. */
export interface Holdings extends Omit<Holder, "erasers" | "followers">, Pick<Services, "bookmarks"> {
  /** Gives up on the network, leaving the rest to the next start. */
  signal: AbortSignal;
}
