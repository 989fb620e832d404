import type { GatewayEntry } from "@mnemo/home";
import type OpenAI from "openai";
import { Roster } from "../remote/roster.js";
import type { AgentEvent, Image, Message, ModelTarget, ReplyRequest } from "../types.js";

export interface Limits {
  /** How many times one reply may call tools before it has to answer. */
  toolRounds: number;
  /** How long the provider may stay silent. */
  stallMs: number;
}

/** The parts of a request that it can do without when a server refuses them. */
export type Feature =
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

/** What an agent keeps between replies. None of it is conversation. */
export interface Asker {
  target: ModelTarget;
  limits: Limits;
  /** What this server has shown that it lacks, so that it is not asked again. */
  lacks: Set<Feature>;
  /** The digests of the images that this server has refused. */
  refusedImages: Set<string>;
  /** The codes of the notices that are given only once. */
  told: Set<string>;
  roster: Roster;
  fallback?(): ModelTarget | undefined;
  /** Set while the fallback answers without this provider being tried first. */
  down?: { how: string; until: number };
  /** Set on the fallback. */
  standsInFor?: Asker;
}

export const askerFor = (target: ModelTarget, limits: Limits): Asker => ({
  target,
  limits,
  lacks: new Set(),
  refusedImages: new Set(),
  told: new Set(),
  roster: new Roster(target),
});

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
  kept?: { responseId: string; contextTokens: number };
  /** What the provider wants back, unread, along with the calls' results. */
  carried: Record<string, unknown>[];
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
  without: ReadonlySet<Feature>;
  /** The images that are not sent. */
  withheld: ReadonlySet<Image>;
  /** While a refused image is looked for, the sets to withhold next. */
  imageTrials?: readonly ReadonlySet<Image>[];
  /** The limit on tool rounds is reached. */
  mustAnswer: boolean;
}

/** Turns the frames of one stream into events. Both methods throw a `Failure`. */
export interface Reader {
  read(frame: unknown): AgentEvent[];
  /** Whether the answer is whole, though the stream may still be open. */
  readonly finished: boolean;
  close(): { events: AgentEvent[]; answer: Answer };
}

/** One request, in the form of one API. */
export interface Attempt {
  uses: ReadonlySet<Feature>;
  send(client: OpenAI, signal: AbortSignal): Promise<Response>;
  reader: Reader;
}

export const featuresIn = (used: Partial<Record<Feature, unknown>>): Set<Feature> =>
  new Set((Object.keys(used) as Feature[]).filter((feature) => used[feature]));

/** Carries a reply on with another account or provider, which can use nothing that the last one kept or sealed. */
export const handOver = (plan: Plan, target: ModelTarget): Plan => ({
  ...plan,
  target,
  rounds: plan.rounds.map(({ answer, results }) => ({
    answer: {
      ...answer,
      kept: undefined,
      carried: [],
      calls: answer.calls.map(({ extra: _, ...call }) => call),
    },
    results,
  })),
});
