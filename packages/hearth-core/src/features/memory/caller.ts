import type { LiveSettings } from "@mnemo/home";
import type { Observations, Recall, ToolCache } from "@mnemo/memory/internal";

/** What memory's tools draw on. */
export interface Memory {
  settings: LiveSettings;
  recall: Recall;
  observations: Observations;
  toolCache: ToolCache;
  now(): Date;
}

/** Whom the tools serve: the hearth's own agent, or a client of `mnemo presence`. */
export interface Caller {
  kind: "agent" | "client";
  /** The user's turn that is being answered, if one is. */
  turnId?: string;
  /** Without it, no tool that writes is offered. */
  save: boolean;
  /** Told the ids of the turns that a search gave. */
  onRecalled?(ids: string[]): void;
}

/** How long a search waits for its embedder. */
export const TIMEOUT_MS = 10_000;

/** One line of JSON, and on a second line what kept the search from being whole. */
export const listing = (records: readonly object[], degraded?: string): string =>
  [JSON.stringify(records), ...(degraded ? [degraded] : [])].join("\n");
