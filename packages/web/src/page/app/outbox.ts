import type { Transcript } from "@mnemo/ipc-protocol";
import * as z from "zod";
import { giveBack } from "./draft.js";
import { client, session } from "./hearth.js";
import { browserStorage, parseStored } from "./storage.js";

const PREFIX = "unsent.";

const unsentSchema = z.object({
  id: z.string(),
  at: z.number(),
  content: z.string(),
  files: z.boolean(),
  spoken: z.object({ role: z.enum(["user", "agent"]), interrupted: z.boolean().optional() }).optional(),
});
type Unsent = z.infer<typeof unsentSchema>;

/** Our typed and spoken turns that the hearth does not have yet, and whether the browser's storage holds all of each. */
const outgoing = new Map<string, Unsent & { stored: boolean }>();

let latest = 0;
/** The time, made unique: the end of a call gives several turns at once, and they must keep their order. */
const nextTime = (): number => (latest = Math.max(Date.now(), latest + 1));

function store(unsent: Unsent): void {
  const stored = browserStorage.set(PREFIX + unsent.id, JSON.stringify(unsent));
  outgoing.set(unsent.id, { ...unsent, stored: stored && !unsent.files });
}

/** Stores a turn that a call sends by itself. */
export function keepSpoken({ id, role, text, interrupted }: Transcript): void {
  store({ id, at: nextTime(), content: text, files: false, spoken: { role, interrupted } });
}

function release(id: string): void {
  if (outgoing.delete(id)) browserStorage.set(PREFIX + id, "");
}

session.subscribe((event) => {
  if (event.type === "sent" && !outgoing.has(event.message.id)) {
    const { id, content, attachments } = event.message;
    store({ id, at: nextTime(), content, files: Boolean(attachments?.length) });
  } else if (event.type === "history") for (const { id } of event.turns) release(id);
  else if (event.type === "turn") release(event.turn.id);
  else if (event.type === "ack" || event.type === "queued") release(event.id);
  else if (event.type === "error" && event.id) {
    const refused = outgoing.get(event.id);
    if (refused && refused.spoken?.role !== "agent") giveBack(refused.content);
    release(event.id);
  }
});

addEventListener("beforeunload", (event) => {
  if ([...outgoing.values()].some(({ stored }) => !stored)) event.preventDefault();
});

/** Sends what an earlier page left unsent. The ids are the same, so the hearth keeps and answers each once. */
export function resumeSending(): void {
  const left = browserStorage.all(PREFIX).flatMap((json) => parseStored(json, unsentSchema) ?? []);
  for (const unsent of left.sort((a, b) => a.at - b.at)) {
    const { id, at, content, files, spoken } = unsent;
    store(unsent);
    if (spoken) {
      client.transcribe({ id, text: content, ...spoken }, at);
      if (spoken.role === "user") session.dispatch({ type: "sent", message: { id, content } });
    } else if (!files) session.send(content, id);
    else {
      giveBack(content);
      release(id);
      session.show("A message may not have been sent. Its text is back below, without its files.");
    }
  }
}
