import { HostedServerHealth } from "../remote/health.js";
import type { OptionalPart } from "../request/plan.js";
import type { ModelTarget } from "../types.js";

export interface Limits {
  /** How many times one reply may call tools before it has to answer. */
  toolRounds: number;
  /** How long the provider may stay silent. */
  stallMs: number;
}

/** What an agent keeps between replies. None of it is conversation. */
export interface AgentState {
  target: ModelTarget;
  limits: Limits;
  /** What this server has shown that it lacks, so that it is not asked again. */
  unsupported: Set<OptionalPart>;
  /** The digests of the images that this server has refused. */
  refusedImages: Set<string>;
  /** The codes of the notices that are given only once. */
  told: Set<string>;
  health: HostedServerHealth;
  fallback?(): ModelTarget | undefined;
  /** Set while the fallback answers without this provider being tried first. */
  down?: { how: string; until: number };
  /** On the fallback's state: that of the provider that is down. */
  primary?: AgentState;
}

export const initialState = (target: ModelTarget, limits: Limits): AgentState => ({
  target,
  limits,
  unsupported: new Set(),
  refusedImages: new Set(),
  told: new Set(),
  health: new HostedServerHealth(target),
});
