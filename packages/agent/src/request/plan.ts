import type { GatewayEntry } from "@mnemo/home";
import type { AgentEvent, Image, Message, ModelTarget, ReplyRequest } from "../types.js";

/** The parts of a request that it can do without when a server refuses them. */
export type OptionalPart =
  | "chain"
  | "store"
  | "reasoning"
  | "effort"
  | "thinking"
  | "tools"
  | "servers"
  | "collection"
  | "stream"
  | "stream-usage";

export type Notice = Omit<Extract<AgentEvent, { type: "notice" }>, "type">;

export interface Call {
  id: string;
  name: string;
  arguments: string;
  /** What the provider wants back with this call, unread: Gemini's thought signature. */
  extra?: object;
}

/** The model's answer to one request. */
export interface Answer {
  text: string;
  calls: Call[];
  /** The model that gave it. */
  model: string;
  /** Why the provider stopped it early. */
  stoppedBy?: string;
  /** Present if the provider holds it and can continue from it. */
  stored?: { responseId: string; contextTokens: number };
  /** What the provider wants back, unread, along with the calls' results. */
  providerData: Record<string, unknown>[];
  /** The labels of the MCP servers that its calls did not reach. */
  unreachable?: string[];
  /** Present if a failing MCP server broke it off: what the model must be told in order to go on. */
  interruption?: string;
}

export interface Round {
  answer: Answer;
  results: { callId: string; text: string; images?: Message["images"] }[];
}

/** All that decides the next request. */
export interface Plan {
  target: ModelTarget;
  request: ReplyRequest;
  /** The request's messages, less the oldest if they did not fit. */
  history: readonly Message[];
  rounds: readonly Round[];
  /** The MCP servers that the provider is told of. */
  servers: readonly GatewayEntry[];
  without: ReadonlySet<OptionalPart>;
  /** The images that are not sent. */
  withheld: ReadonlySet<Image>;
  /** While a refused image is looked for, the sets to withhold next. */
  imageTrials?: readonly ReadonlySet<Image>[];
  /** The limit on tool rounds is reached. */
  mustAnswer: boolean;
}

export const partsIn = (used: Partial<Record<OptionalPart, unknown>>): Set<OptionalPart> =>
  new Set((Object.keys(used) as OptionalPart[]).filter((part) => used[part]));

/** Carries a reply on with another account or provider, which can use nothing that the last one kept or sealed. */
export const handOver = (plan: Plan, target: ModelTarget): Plan => ({
  ...plan,
  target,
  rounds: plan.rounds.map(({ answer, results }) => ({
    answer: {
      ...answer,
      stored: undefined,
      providerData: [],
      calls: answer.calls.map(({ extra: _, ...call }) => call),
    },
    results,
  })),
});
