import type { Home } from "../home.js";
import type { LiveSettings } from "../settings/live.js";

/** Something other than a turn that will be forgotten, as the preview shows it. */
export interface ErasedRecord {
  /** Such as "timer". */
  kind: string;
  text: string;
}

/** What is being forgotten, as an eraser needs to know it. */
export interface Erasure {
  home: Home;
  /** The ids of the turns that are being forgotten. */
  ids: ReadonlySet<string>;
  /** The ids of the turns whose tool calls are being forgotten, some of which may stay themselves. */
  turnsOfCalls: readonly string[];
  /** The ids that the erasers' `findLinked` gave. */
  linkedIds: readonly string[];
  /** Whether a text or a line of JSON holds the forgotten words, in any case, Unicode form or escaping. */
  holds(text: string): boolean;
  /** Whether the preview had a record with this text. A record that arrived after the preview must stay. */
  confirmed(text: string): boolean;
  /** Whether a line holds the words, and the preview had its `contentOf`. */
  matches(line: string): boolean;
  /** What people, models and tools wrote in a line of JSON, without its ids, times and field names. */
  contentOf(line: string): string;
  /** Whether a line in the log's format is a forgotten turn, or derives from one. */
  isForgottenTurn(line: string): boolean;
  /** The ids of the log's turns that were answered before a model could have seen the words. */
  earlierTurns(): Promise<ReadonlySet<string>>;
  /** The id of the log's last turn that stays, of those up to the one with this id. */
  lastKeptTurn(id: string): Promise<string | undefined>;
}

interface Ordered {
  /** `first` if it reads the forgotten turns in the log. `last` if another store can add to it meanwhile. */
  order?: "first" | "last";
}

/** Has forgetting remove each line that holds the words. Every other byte stays. */
export interface LineEraser extends Ordered {
  /** What the preview calls one line, such as "timer". */
  line: string;
  /**
   * What ties a line to a turn, so that it is removed with the turn whatever its words.
   * - `source`: it is a turn that recall searches. It leaves a tombstone.
   * - `copy`: it is a copy of a turn, in the log's format.
   * - `turn_id`: the agent made it while answering the turn in its `turn_id`.
   * - `call`: it records a tool call, with a `turn_id` and a `call_id`.
   * - `audit`: it records a tool call by its `tool`, `ts` and `arguments` alone.
   */
  link?: "source" | "copy" | "turn_id" | "call" | "audit";
  /** When the model is shown a line. Responses that a provider stored from then on are deleted too. */
  shown?: "with_turn_id" | "at_any_time";
  /** Other processes append without the lock, so lines are overwritten with newlines instead of removed. */
  blank?: boolean;
  /** Its files, if it has more than one. */
  paths?(home: Home): string[];
}

/** Has forgetting remove each file of a folder that holds the words. */
export interface FileEraser extends Ordered {
  /** What the preview calls one file, such as "attached file". */
  file: string;
  /** Also removes the files that a forgotten turn attached, or that its tool calls returned. */
  link?: "attachment" | "result";
}

/** Erases a store with code of its own. Each method may run again after a crash, and throws if a copy stays. */
export interface CustomEraser extends Ordered {
  /** The ids of records to remove whatever their words. It is asked once, before any store is erased. */
  findLinked?(given: {
    home: Home;
    /** Whether a text has a number or a name that only the forgotten turns had. */
    repeats(text: string): boolean;
    /** The tool calls that are being forgotten. */
    calls: readonly { tool: string; result: string }[];
  }): string[];
  /** What `erase` would remove. If this changes before the user confirms, they are asked again. */
  find?(erasure: Erasure): ErasedRecord[] | Promise<ErasedRecord[]>;
  erase?(erasure: Erasure): void | Promise<void>;
  /** What `eraseCopies` would remove. A change in it needs no new confirmation. */
  findCopies?(erasure: Erasure): ErasedRecord[] | Promise<ErasedRecord[]>;
  /**
   * Erases what lies at a server or is derived from other stores. It runs after every `erase`, and is retried until it
   * succeeds. It is given no words, so that they need not be kept while a server is down.
   */
  eraseCopies?(given: {
    home: Home;
    ids: ReadonlySet<string>;
    settings: LiveSettings;
    signal: AbortSignal;
    purgeIndexes(): Promise<void>;
  }): Promise<void>;
}

export type Eraser = LineEraser | FileEraser | CustomEraser;
