import type { Home } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import type { Traces } from "./plan.js";
import { digestOf, lastStaying, originsOf, saidIn } from "./turns.js";
import { phrasesIn, wordsOfLine } from "./words.js";

/** What is being forgotten, as a store needs to know it. */
export interface Erasure {
  /** The turns that go. Whatever derives from one of them goes too. */
  ids: ReadonlySet<string>;
  /** The time, in milliseconds, from which a model could have seen any of it. */
  since: number;
  /** Whether a text or a line of JSON holds the forgotten words, in any case, Unicode form or escaping. */
  holds(text: string): boolean;
  /** The id of the log's last turn that stays, of those up to the one with this id. */
  lastStaying(id: string): Promise<string | undefined>;
  /** @internal */
  home: Home;
  /** @internal */
  traces: Traces;
  /** @internal Whether a turn is one that goes. */
  takes(turn: Turn): boolean;
}

/** One store's part in forgetting. */
export interface Eraser {
  /** The files and folders that it answers for, as the manual's table of the home folder names them. */
  files: readonly string[];
  /** It may be run again after a crash. If a copy stays, it throws an error that says which. */
  erase(erasure: Erasure): void | Promise<void>;
}

/** A store that derives from the files, or lies elsewhere. It needs no words, so it can be retried for any time. */
export interface Follower {
  files: readonly string[];
  erase(ids: ReadonlySet<string>): Promise<void>;
}

/** @internal */
export function erasureOf(home: Home, ids: readonly string[], traces: Traces): Erasure {
  const digests = new Set(traces.digests);
  const going = new Set(ids);
  const has = (text: string): boolean => phrasesIn(text, traces.phrases).length > 0;
  return {
    home,
    ids: going,
    traces,
    since: traces.since,
    lastStaying: (id) => lastStaying(home.conversation, id, going),
    holds: (text) => has(text) && has(wordsOfLine(text)),
    takes: (turn) =>
      (going.has(turn.id) && digests.has(digestOf(turn))) ||
      originsOf(turn).some((id) => going.has(id)) ||
      (traces.literal && !(Date.parse(turn.ts ?? "") > traces.started) && has(saidIn(turn))),
  };
}
