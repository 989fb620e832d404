import type { Draft, Transcript } from "@mnemo/ipc-protocol";
import * as z from "zod";
import { client } from "../../app/hearth.js";
import { browserStorage, parseStored } from "../../app/storage.js";
import { dispatch, show } from "../state/store.js";
import { attachments } from "./attachments.js";
import { giveBack } from "./draft.js";

const PREFIX = "unsent.";

const unsentSchema = z.object({
  id: z.string(),
  at: z.number(),
  content: z.string(),
  files: z.boolean(),
  spoken: z.object({ role: z.enum(["user", "agent"]), interrupted: z.boolean().optional() }).optional(),
});
type Unsent = z.infer<typeof unsentSchema>;

/** Our typed and spoken turns that the hearth has not yet logged or refused. A refusal puts `draft` back in the box. */
const outgoing = new Map<string, { draft?: Draft; kept: boolean }>();

let latest = 0;
/** The time, made unique: the end of a call gives several turns at once, and they must keep their order. */
const nextTime = (): number => (latest = Math.max(Date.now(), latest + 1));

function keep(unsent: Unsent, draft: Draft | undefined): void {
  const kept = browserStorage.set(PREFIX + unsent.id, JSON.stringify(unsent));
  outgoing.set(unsent.id, { draft, kept: kept && !unsent.files });
}

/** Until the hearth has the message, its text is also in the browser's storage. */
export function send(draft: Draft, earlier?: { id: string; at: number }): void {
  const id = client.send(draft, earlier?.id);
  const { content } = draft;
  keep({ id, at: earlier?.at ?? nextTime(), content, files: Boolean(draft.attachments?.length) }, draft);
  dispatch({ type: "sent", id, content });
}

/** Does the same for a turn that a call sends by itself. */
export function keepSpoken({ id, role, text, interrupted }: Transcript, at = nextTime()): void {
  const draft = role === "user" ? { content: text } : undefined;
  keep({ id, at, content: text, files: false, spoken: { role, interrupted } }, draft);
}

function release(id: string): void {
  if (outgoing.delete(id)) browserStorage.set(PREFIX + id, "");
}

client.on("message", (message) => {
  if (message.type === "history") for (const { id } of message.turns) release(id);
  else if (message.type === "turn") release(message.turn.id);
  else if (message.type === "ack" || message.type === "queued") release(message.id);
  else if (message.type === "error" && message.id) {
    const refused = outgoing.get(message.id)?.draft;
    if (refused) {
      giveBack(refused.content);
      attachments.value = [...(refused.attachments ?? []), ...attachments.value];
    }
    release(message.id);
  }
});

addEventListener("beforeunload", (event) => {
  if ([...outgoing.values()].some(({ kept }) => !kept)) event.preventDefault();
});

/** Sends what an earlier page left unsent. The ids are the same, so the hearth keeps and answers each once. */
export function resumeSending(): void {
  const left = browserStorage.all(PREFIX).flatMap((json) => parseStored(json, unsentSchema) ?? []);
  for (const { id, at, content, files, spoken } of left.sort((a, b) => a.at - b.at)) {
    if (spoken) {
      const transcript = { id, text: content, ...spoken };
      client.transcribe(transcript, at);
      keepSpoken(transcript, at);
      if (spoken.role === "user") dispatch({ type: "sent", id, content });
    } else if (!files) send({ content }, { id, at });
    else {
      giveBack(content);
      browserStorage.set(PREFIX + id, "");
      show({
        kind: "note",
        text: "A message may not have been sent. Its text is back below, without its files.",
      });
    }
  }
}
