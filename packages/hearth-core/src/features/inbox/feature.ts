import type { HearthMessage } from "@mnemo/ipc-protocol";
import { Inbox, type InboxEvent, inboxStore } from "@mnemo/memory/internal";
import { defineFeature } from "../../core/feature/feature.js";
import { eventsFor } from "./events.js";

/** A frontend is shown this many when it connects. The model is told of them all. */
const SHOWN_AT_MOST = 50;

const toMessage = ({ id, ts, text, source }: InboxEvent): HearthMessage => ({
  type: "event",
  id,
  ts,
  text,
  source,
});

/** Syncs an event to the inbox and shows it. One whose id is known is dropped. No model is called. */
export type Notify = (event: { text: string; source?: string; id?: string }) => Promise<void>;

/** Events from outside the conversation, which wait for the user's next turn. */
export const inbox = defineFeature({
  stores: [inboxStore],
  uses: ["frontends", "home", "now", "settings"],
  start({ frontends, home, now, settings }) {
    const inbox = new Inbox(home);
    const notify: Notify = async ({ text, source, id }) => {
      const { redactor, lastGood } = settings;
      const draft = { id, text: redactor.redact(text), source: source && redactor.redact(source) };
      const event = await inbox.add(draft, lastGood.limits, now());
      if (event) frontends.send(toMessage(event));
    };
    return {
      provides: { inbox, notify },
      commands: { notify },
      messages: {
        async notify(message, from) {
          await notify(message);
          if (message.id) from.send({ type: "ack", id: message.id });
        },
      },
      context: ({ question, save }) => eventsFor(inbox, question, save),
      catchUp: () =>
        inbox
          .events()
          .filter((event) => event.turn_id === undefined)
          .slice(-SHOWN_AT_MOST)
          .map(toMessage),
    };
  },
});
