import type { AgentEvent, Chain, ModelTarget } from "../types.js";
import type { Answer, OptionalPart, Plan } from "./plan.js";

/**
 * One wire format. The reply's loop, with its retries, fallback and tools, is the same for all of them. A module that
 * implements this is named in `presets.ts`, and is loaded on first use.
 */
export interface ProviderApi {
  /** Puts a plan in the API's form. It sends nothing yet. */
  prepare(plan: Plan): Attempt;
  listModels(target: ModelTarget, signal: AbortSignal): Promise<string[]>;
  /** For an API that stores conversations: where the next reply can continue after this answer. */
  chainAfter?(plan: Plan, answer: Answer): Chain | undefined;
}

/** One request. Each of its methods reports a fault by throwing a `Failure`. */
export interface Attempt {
  /** The optional parts that it has. One that the server complains of is left out of the next attempt. */
  uses: ReadonlySet<OptionalPart>;
  /** Resolves with the answer's frames once the server has accepted it. `onBytes` tells that the server is not silent. */
  send(signal: AbortSignal, onBytes: () => void): Promise<AsyncIterable<unknown>>;
  reader: Reader;
}

/** Turns the frames of one answer into events. */
export interface Reader {
  read(frame: unknown): AgentEvent[];
  /** Whether the answer is whole, though the stream may still be open. */
  readonly finished: boolean;
  close(): { events: AgentEvent[]; answer: Answer };
}
