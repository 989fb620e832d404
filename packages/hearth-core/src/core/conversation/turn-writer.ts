import { createHash } from "node:crypto";
import { type MnemoError, toMnemoError } from "@mnemo/home";
import type { ConversationLog, LogEntry, Turn } from "@mnemo/memory";
import type { Journal } from "./journal.js";

/** How far back a resent message is recognised: at start-up, and as the hearth runs. */
const KNOWN_AT_START = { turns: 256, bytes: 8 * 1024 * 1024 };
const KNOWN_AT_MOST = 10_000;
const RETRY_MS = 2000;

const digest = (turn: Turn): string => createHash("sha256").update(turn.text).digest("base64");

/** Puts each turn in the log once and in order, across crashes and a full disk. */
export class TurnWriter {
  readonly #log: ConversationLog;
  readonly #journal: Journal;
  readonly #onLogged: (entry: LogEntry) => void;
  readonly #wasForgotten: (turn: Turn) => boolean;
  readonly #known = new Map<string, string>();
  /** Turns that could not be refused and did not fit. Nothing is logged ahead of them. */
  readonly #backlog: Turn[] = [];
  #retry?: NodeJS.Timeout;

  constructor(
    log: ConversationLog,
    journal: Journal,
    wasForgotten: (turn: Turn) => boolean,
    onLogged: (entry: LogEntry) => void,
  ) {
    this.#log = log;
    this.#journal = journal;
    this.#wasForgotten = wasForgotten;
    this.#onLogged = onLogged;
  }

  get backlog(): readonly Turn[] {
    return this.#backlog;
  }

  /** Logs what a crash left in the journal, and returns how many turns that was. None of them is answered. */
  recover(): number {
    const left = this.#journal.read();
    const reach =
      left.length === 0
        ? KNOWN_AT_START
        : { turns: KNOWN_AT_START.turns + left.length, bytes: Number.POSITIVE_INFINITY };
    for (const { turn } of this.#log.tail(reach)) this.#remember(turn);
    const missing = left.filter((turn) => !this.#known.has(turn.id) && !this.#wasForgotten(turn));
    this.#backlog.push(...missing);
    this.#flush();
    this.settle();
    return missing.length;
  }

  /** Whether a turn with this id has been taken, and if so whether it had this text. */
  match(turn: Turn): "new" | "same" | "different" {
    const waiting = this.#backlog.find(({ id }) => id === turn.id);
    const known = waiting ? digest(waiting) : this.#known.get(turn.id);
    if (known === undefined) return this.#wasForgotten(turn) ? "same" : "new";
    return known === digest(turn) ? "same" : "different";
  }

  /** Syncs a turn to the log, or throws and keeps nothing of it. */
  record(turn: Turn): void {
    const failure = this.#flush();
    if (failure) throw failure;
    this.#append(turn);
  }

  /** Logs a turn now or, failing that, as soon as it can. Returns the reason for any delay. */
  keep(turn: Turn): MnemoError | undefined {
    this.#backlog.push(turn);
    const failure = this.#flush();
    if (failure) this.#journal.draft(turn);
    return failure;
  }

  drop(goes: (turn: Turn) => boolean): void {
    this.#backlog.splice(0, Number.POSITIVE_INFINITY, ...this.#backlog.filter((turn) => !goes(turn)));
  }

  /** To be called when no message is queued and no reply runs. */
  settle(): void {
    if (this.#backlog.length === 0) this.#journal.clear();
  }

  close(): void {
    this.#flush();
    clearTimeout(this.#retry);
    this.settle();
  }

  #flush(): MnemoError | undefined {
    clearTimeout(this.#retry);
    try {
      for (let turn = this.#backlog[0]; turn; turn = this.#backlog[0]) {
        this.#append(turn);
        this.#backlog.shift();
      }
      return undefined;
    } catch (error) {
      this.#retry = setTimeout(() => this.#flush(), RETRY_MS).unref();
      return toMnemoError(error);
    }
  }

  #append(turn: Turn): void {
    const entry = this.#log.append(turn);
    this.#remember(turn);
    this.#onLogged(entry);
  }

  #remember(turn: Turn): void {
    this.#known.set(turn.id, digest(turn));
    for (const oldest of this.#known.keys()) {
      if (this.#known.size <= KNOWN_AT_MOST) break;
      this.#known.delete(oldest);
    }
  }
}
