import type { Attachment, ClientMessage } from "../client-messages.js";
import type { HearthMessage } from "../hearth-messages.js";

export interface Draft {
  content: string;
  attachments?: Attachment[];
  /** False keeps the exchange out of memory. */
  save?: boolean;
}

export type Outgoing = Draft & { id: string };

export interface Transcript {
  /** Unique for ever. The same utterance must keep the same one. */
  id: string;
  role: "user" | "agent";
  text: string;
  interrupted?: boolean;
}

/** A transcript or the end of a call. It keeps its place among typed messages. */
type VoiceMessage = Extract<ClientMessage, { type: "transcript" | "stop_voice" | "voice_stop" }> & {
  id: string;
};

interface OutboxEntry {
  message: Outgoing | VoiceMessage;
  queued: boolean;
  cancelled: boolean;
  /** When it was written or spoken. */
  at: number;
}

/** A transcript that has waited longer says how long. An age, unlike a time, needs no agreement between clocks. */
const LATE_MS = 5000;

/** The messages that the hearth has not yet logged or refused, in the order in which they were sent. */
export class Outbox {
  readonly #entries = new Map<string, OutboxEntry>();

  /** Returns what to write now, which is nothing without a connection. */
  add(message: Outgoing | VoiceMessage, connected: boolean, at = Date.now()): ClientMessage[] {
    const entry = { message, queued: false, cancelled: false, at };
    this.#entries.set(message.id, entry);
    return connected ? this.#dispatch(entry) : [];
  }

  /** Returns what to write on a new connection. */
  resend(): ClientMessage[] {
    return [...this.#entries.values()].flatMap((entry) => this.#dispatch(entry));
  }

  cancel(id: string): void {
    const entry = this.#entries.get(id);
    if (entry) entry.cancelled = true;
  }

  observe(message: HearthMessage): void {
    if (message.type === "queued") {
      const entry = this.#entries.get(message.id);
      if (entry) entry.queued = true;
    } else for (const id of settledBy(message)) this.#entries.delete(id);
  }

  unsent(): Outgoing[] {
    return [...this.#entries.values()].flatMap(({ message, queued }) =>
      queued || "type" in message ? [] : message,
    );
  }

  #dispatch({ message, cancelled, at }: OutboxEntry): ClientMessage[] {
    const age_ms = Date.now() - at;
    if ("type" in message && message.type === "transcript" && age_ms > LATE_MS)
      return [{ ...message, age_ms }];
    if ("type" in message) return [message];
    // The hearth keeps no record of an unsaved message, so it would answer a second copy too.
    if (message.save === false) this.#entries.delete(message.id);
    // The id goes first, where the hearth finds it even in a line too long to read.
    const { id, ...draft } = message;
    const sent: ClientMessage = { type: "message", id, ...draft };
    return cancelled ? [sent, { type: "cancel", id }] : [sent];
  }
}

function settledBy(message: HearthMessage): string[] {
  switch (message.type) {
    case "history":
      return message.turns.map((turn) => turn.id);
    case "turn":
      return [message.turn.id];
    case "ack":
    case "error":
      return message.id === undefined ? [] : [message.id];
    default:
      return [];
  }
}
