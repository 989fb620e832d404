import { MnemoError } from "@mnemo/home";
import type { HearthMessage } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import { toProblem } from "../shared/wire.js";
import type { Journal } from "./journal.js";
import {
  advance,
  type Effect,
  type Event,
  type FrontendId,
  initialState,
  type Job,
  type Output,
  queued,
  type State,
} from "./machine.js";
import type { TurnWriter } from "./turn-writer.js";

export interface ConversationPorts {
  writer: TurnWriter;
  journal: Journal;
  send(message: HearthMessage, to?: FrontendId): void;
  /** Produces a reply. It must report an `end`, and at once if the signal aborts. It resolves when it writes no more. */
  ask(job: Job, signal: AbortSignal, report: (output: Output) => void): Promise<void>;
  now(): Date;
}

/** Runs the state machine: carries out its effects in order, and feeds their results back as events. */
export class Conversation {
  readonly #ports: ConversationPorts;
  readonly #events: Event[] = [];
  #state = initialState;
  #dispatching = false;
  #reply?: AbortController;
  /** A reply that was cancelled may still be writing its records. */
  readonly #writing = new Set<Promise<void>>();
  #idleWaiters: (() => void)[] = [];

  constructor(ports: ConversationPorts) {
    this.#ports = ports;
  }

  get state(): State {
    return this.#state;
  }

  /** Takes a turn to answer. A resent one is confirmed again and nothing more. */
  submit(job: Job): void {
    const waiting = this.#state.queue.find(({ turn }) => turn.id === job.turn.id);
    if (waiting && waiting.turn.text !== job.turn.text) throw idInUse(job.turn);
    if (waiting) {
      waiting.from = job.from;
      this.#ports.send(queued(waiting), job.from);
    } else if (job.kind === "retry" || !this.#confirmIfResent(job.turn, job.from)) {
      this.#dispatch({ type: "submit", job });
    }
  }

  /** Logs a turn that wants no answer. */
  transcribe(turn: Turn, from: FrontendId): void {
    if (this.#confirmIfResent(turn, from)) return;
    this.#ports.writer.record(turn);
    this.#ports.send({ type: "ack", id: turn.id }, from);
  }

  cancel(from: FrontendId, id?: string): void {
    this.#dispatch({ type: "cancel", id, from });
  }

  /** A reply outlives its frontend, unless it is unsaved: then nobody could ever read it. */
  leave(from: FrontendId): void {
    for (const job of [...this.#state.queue, this.#state.current?.job]) {
      if (job?.kind === "unsaved" && job.from === from) this.cancel(from, job.turn.id);
    }
  }

  /** Cuts off the reply, and logs it and every queued message. */
  stop(): void {
    this.#dispatch({ type: "stop" });
  }

  idle(): Promise<void> {
    return new Promise((resolve) => (this.#busy ? this.#idleWaiters.push(resolve) : resolve()));
  }

  /** Cuts off the reply, and holds the queue until `work` is done. */
  async alone<T>(work: () => Promise<T>): Promise<T> {
    this.#dispatch({ type: "pause" });
    try {
      await Promise.allSettled(this.#writing);
      return await work();
    } finally {
      this.#dispatch({ type: "resume" });
    }
  }

  /** The turns that have been taken and are not in the log yet. */
  waiting(): Turn[] {
    const held = this.#state.queue.filter(({ kind }) => kind === "message");
    return [...this.#ports.writer.backlog, ...held.map(({ turn }) => turn)];
  }

  /** Takes some waiting turns away for good. No reply may be running. */
  drop(goes: (turn: Turn) => boolean): void {
    this.#ports.writer.drop(goes);
    const ids = this.#state.queue.flatMap(({ turn }) => (goes(turn) ? turn.id : []));
    this.#dispatch({ type: "drop", ids });
    this.#ports.journal.replace(this.waiting());
  }

  get #busy(): boolean {
    return this.#state.current !== undefined || this.#state.queue.length > 0;
  }

  #confirmIfResent(turn: Turn, from: FrontendId): boolean {
    const match = this.#ports.writer.match(turn);
    if (match === "different") throw idInUse(turn);
    if (match === "same") this.#ports.send({ type: "ack", id: turn.id, duplicate: true }, from);
    return match === "same";
  }

  #dispatch(event: Event): void {
    this.#events.push(event);
    if (this.#dispatching) return;
    this.#dispatching = true;
    try {
      for (let next = this.#events.shift(); next; next = this.#events.shift()) {
        const { state, effects } = advance(this.#state, next, this.#ports.now());
        this.#state = state;
        for (const effect of effects) this.#perform(effect);
      }
    } finally {
      this.#dispatching = false;
    }
    if (this.#busy) return;
    this.#ports.writer.settle();
    for (const resolve of this.#idleWaiters.splice(0)) resolve();
  }

  #perform(effect: Effect): void {
    const { writer, journal, send, ask } = this.#ports;
    switch (effect.type) {
      case "send":
        send(effect.message, effect.to);
        break;
      case "hold":
        this.#attempt(effect.job, () => journal.hold(effect.job.turn), { type: "held", job: effect.job });
        break;
      case "record":
        this.#attempt(effect.job, () => writer.record(effect.job.turn), { type: "recorded" });
        break;
      case "draft":
        journal.draft(effect.turn);
        break;
      case "draft-text":
        journal.draftText(effect.text);
        break;
      case "keep": {
        const delay = writer.keep(effect.turn);
        const message = `${delay?.message} The latest turn is waiting, and will be logged as soon as that is mended.`;
        if (delay) send({ type: "notice", code: "log_delayed", message });
        break;
      }
      case "ask": {
        const { replyId } = effect.job;
        this.#reply = new AbortController();
        const report = (output: Output): void => this.#dispatch({ type: "output", replyId, output });
        const writing = ask(effect.job, this.#reply.signal, report).finally(() =>
          this.#writing.delete(writing),
        );
        this.#writing.add(writing);
        break;
      }
      case "abort":
        this.#reply?.abort();
    }
  }

  #attempt(job: Job, write: () => void, success: Event): void {
    try {
      write();
      this.#events.push(success);
    } catch (error) {
      this.#events.push({ type: "refused", job, problem: toProblem(error) });
    }
  }
}

const idInUse = (turn: Turn): MnemoError =>
  new MnemoError(`The id ${turn.id} belongs to a message with other text.`, {
    code: "id_in_use",
    hint: "Give each message an id of its own, such as a UUID.",
  });
