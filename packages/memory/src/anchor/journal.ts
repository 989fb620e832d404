import * as z from "zod";
import { plannedChangeSchema } from "./changes.js";

const verdict = z.enum(["consent", "objection", "none"]);
export type Verdict = z.infer<typeof verdict>;

const ts = z.string();
const id = z.string();
const version = z.int();
const diff = z.string();

export const eventSchema = z.discriminatedUnion("type", [
  // A version that needs no consent: the first, or one that differs only in layout.
  z.object({ type: z.literal("saved"), ts, version }),
  z.object({ type: z.literal("edited"), ts, id, from: version, version, diff, supersedes: id.optional() }),
  z.object({ type: z.literal("answered"), ts, id, verdict, reason: z.string().optional() }),
  z.object({
    type: z.literal("proposed"),
    ts,
    id,
    reason: z.string(),
    changes: z.array(plannedChangeSchema),
    diff,
  }),
  z.object({ type: z.enum(["approved", "rejected"]), ts, id, version: version.optional() }),
]);

/** One line of the anchor's journal. `version` is the number of the version that the event made. */
export type AnchorEvent = z.infer<typeof eventSchema>;

export type Edited = Extract<AnchorEvent, { type: "edited" }>;
export type Proposed = Extract<AnchorEvent, { type: "proposed" }>;
type Answered = Extract<AnchorEvent, { type: "answered" }>;

/** A change that is not settled. An edit awaits the agent until it has an `answer`; all else awaits the operator. */
export type OpenChange = (Edited & { answer?: Answered }) | Proposed;

export interface JournalState {
  /** The latest version, or 0 before the first. */
  version: number;
  lastId: number;
  /** Oldest first. */
  open: OpenChange[];
}

export function replay(events: AnchorEvent[]): JournalState {
  const open = new Map<string, OpenChange>();
  let version = 0;
  let lastId = 0;
  for (const event of events) {
    if ("version" in event) version = event.version ?? version;
    if (event.type === "saved") continue;
    lastId = Math.max(lastId, Number(event.id) || 0);
    const change = open.get(event.id);
    switch (event.type) {
      case "edited":
        if (event.supersedes) open.delete(event.supersedes);
        // An edit that takes back an unanswered one leaves nothing to ask.
        if (event.diff) open.set(event.id, event);
        break;
      case "proposed":
        open.set(event.id, event);
        break;
      case "answered":
        if (change?.type !== "edited") break;
        if (event.verdict === "consent") open.delete(event.id);
        else open.set(event.id, { ...change, answer: event });
        break;
      default:
        open.delete(event.id);
    }
  }
  return { version, lastId, open: [...open.values()] };
}

export const awaitsAgent = (change: OpenChange): change is Edited & { answer?: never } =>
  change.type === "edited" && !change.answer;
