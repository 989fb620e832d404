import { randomUUID } from "node:crypto";
import { type Home, jsonlStore, limitError, MnemoError } from "@mnemo/home/internal";
import * as z from "zod";

const eventSchema = z.looseObject({
  id: z.string(),
  ts: z.string(),
  text: z.string(),
  source: z.string().optional(),
  /** The user's turn that the model saw it with. It waits until it has one. */
  turn_id: z.string().optional(),
});

export type InboxEvent = z.infer<typeof eventSchema>;

/** It is erased last, as a timer that holds the words may fire into it meanwhile. */
export const inboxStore = jsonlStore({
  name: "inbox.jsonl",
  schema: eventSchema,
  forget: { line: "inbox event", shown: "with_turn_id", order: "last" },
});

interface InboxLimits {
  inbox_events: number;
  event_bytes: number;
}

/** Enough to stay beside their turns for as long as those are in the model's context. */
const DELIVERED_KEPT = 200;

/** Things that happened while nobody was talking. They wait for the user's next turn, and never start one. */
export class Inbox {
  readonly #home: Home;

  constructor(home: Home) {
    this.#home = home;
  }

  /** Oldest first. */
  events(): InboxEvent[] {
    return inboxStore.read(this.#home);
  }

  /** Resolves once the event is synced, or to `undefined` if one with its id is there already. */
  async add(
    draft: { text: string; id?: string; source?: string },
    limits: InboxLimits,
    now = new Date(),
  ): Promise<InboxEvent | undefined> {
    if (draft.text.trim() === "")
      throw new MnemoError("The event is empty.", { code: "empty_event", hint: "Give it some text." });
    if (Buffer.byteLength(draft.text) > limits.event_bytes) {
      throw limitError(
        `That event is too long: the limit is ${limits.event_bytes} bytes.`,
        "Shorten it",
        "event_bytes",
      );
    }
    const event = { ...draft, id: draft.id ?? randomUUID(), ts: now.toISOString() };
    return inboxStore.locked(this.#home, (events) => {
      if (events.some(({ id }) => id === event.id)) return undefined;
      if (events.filter(isWaiting).length >= limits.inbox_events) {
        throw limitError(
          `The inbox is full: the limit is ${limits.inbox_events} events.`,
          "Send mnemo a message",
          "inbox_events",
        );
      }
      inboxStore.append(this.#home, event);
      return event;
    });
  }

  /** Notes that the model has seen these events, with this turn. */
  deliver(ids: readonly string[], turnId: string): Promise<void> {
    return inboxStore.locked(this.#home, (events) => {
      const all = events.map((event) => (ids.includes(event.id) ? { ...event, turn_id: turnId } : event));
      const delivered = all.filter((event) => !isWaiting(event)).slice(-DELIVERED_KEPT);
      inboxStore.write(this.#home, [...delivered, ...all.filter(isWaiting)]);
    });
  }
}

const isWaiting = (event: InboxEvent): boolean => event.turn_id === undefined;
