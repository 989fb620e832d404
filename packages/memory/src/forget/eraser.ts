import type { Home } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import { lineHolds } from "./content.js";
import { digestOfText, type Traces } from "./plan.js";
import { digestOf, idsThrough, lastStaying, originsOf } from "./turns.js";
import { fold } from "./words.js";

/** Something other than a turn that goes, as the user is shown it. */
export interface DoomedRecord {
  /** Such as "timer". */
  kind: string;
  text: string;
}

/** What is being forgotten, as a store needs to know it. */
export interface Erasure {
  /** The turns that go. Whatever derives from one of them goes too. */
  ids: ReadonlySet<string>;
  /** The ids of the log's turns that were answered before a model could have seen any of it. */
  earlierTurns(): Promise<ReadonlySet<string>>;
  /** Whether a text or a line of JSON holds the forgotten words, in any case, Unicode form or escaping. */
  holds(text: string): boolean;
  /** Whether the user confirmed the record that `find` gave with this text. One that came later must stay. */
  confirmed(text: string): boolean;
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
  /** What `erase` would remove, for the preview. If this changes before the user confirms, they are asked again. */
  find?(erasure: Erasure): DoomedRecord[] | Promise<DoomedRecord[]>;
  /** It may be run again after a crash. If a copy stays, it throws an error that says which. */
  erase(erasure: Erasure): void | Promise<void>;
}

/** A store that derives from the files, or lies elsewhere. It needs no words, so it can be retried for any time. */
export interface Follower {
  files: readonly string[];
  /** What `erase` would remove, for the preview. These are only copies, so a change in them needs no new one. */
  find?(erasure: Erasure): DoomedRecord[] | Promise<DoomedRecord[]>;
  erase(ids: ReadonlySet<string>): Promise<void>;
}

/** @internal */
export function erasureOf(home: Home, ids: readonly string[], traces: Traces): Erasure {
  const digests = new Set(traces.digests);
  const going = new Set(ids);
  const confirmed = traces.confirmed && new Set(traces.confirmed);
  // A stored plan may have been folded by other rules.
  const phrases = traces.phrases.map(fold);
  return {
    home,
    ids: going,
    traces: { ...traces, phrases },
    earlierTurns: () => idsThrough(home.conversation, traces.cleanThrough),
    lastStaying: (id) => lastStaying(home.conversation, id, going),
    holds: (text) => lineHolds(text, phrases),
    confirmed: (text) => confirmed?.has(digestOfText(text)) ?? true,
    takes: (turn) =>
      (going.has(turn.id) && digests.has(digestOf(turn))) || originsOf(turn).some((id) => going.has(id)),
  };
}
