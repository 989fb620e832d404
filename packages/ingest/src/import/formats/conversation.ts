import { normaliseTimestamp, type Turn } from "@mnemo/memory/internal";
import * as z from "zod";

export type ChatService = "grok" | "chatgpt" | "claude";

/** Why a message of an export, or a file that came with one, is not a turn. */
export type Omission =
  "other_branch" | "not_dialogue" | "no_text" | "attachment" | "unreadable" | "do_not_remember";

/** One node of a conversation's tree. */
export interface ChatNode {
  id: string | undefined;
  /** The id of what was said, where that is not the node's. */
  turnId?: string | undefined;
  /** `null` for a root, and `undefined` where the export does not say. */
  parent: string | null | undefined;
  ts: string | undefined;
  /** How many files and images came with it. */
  files?: number;
  /** `undefined` for a node that only holds the tree together. */
  said: (Pick<Turn, "role" | "text"> & { voice?: boolean; model?: string }) | Omission | undefined;
}

export interface ChatTree {
  service: ChatService;
  id: string | undefined;
  ts: string | undefined;
  /** The end of the branch that its user last saw. */
  leaf: string | undefined;
  messages: ChatNode[];
  /** Its user told the service not to remember it. */
  doNotRemember?: boolean | undefined;
}

// Exports change without notice, so a field that is missing or of another type is read as absent.
export const maybe = <T extends z.ZodType>(schema: T) =>
  schema
    .nullish()
    .transform((value) => value ?? undefined)
    .catch(undefined);
export const label = maybe(z.string().min(1));
export const time = z.unknown().optional().transform(normaliseTimestamp);
export const UNREADABLE: ChatNode = { id: undefined, parent: undefined, ts: undefined, said: "unreadable" };

/** For each message, a turn if it is on the visible branch, or else the reason that it is left out. */
export function turnsOf(conversation: ChatTree): (Turn | Omission)[] {
  const { service, messages } = conversation;
  const readable = messages.filter(({ said }) => said !== "unreadable");
  const visible = visibleBranch(readable, conversation.leaf);
  const thread = `${service}:${conversation.id ?? visible.values().next().value?.id ?? conversation.ts}`;

  const outcomes: (Turn | Omission)[] = [];
  let ts = conversation.ts;
  for (const { id, said, ...message } of visible) {
    ts = message.ts ?? ts;
    if (said === undefined) continue;
    if (typeof said === "string") outcomes.push(said);
    else if (said.text.trim() === "") outcomes.push("no_text");
    else {
      const { role, text, voice, model } = said;
      outcomes.push({
        id: message.turnId ?? id ?? `${thread}:${outcomes.length}`,
        role,
        text,
        ts,
        mode: voice ? "voice" : "text",
        channel: service,
        thread,
        model: role === "agent" ? model : undefined,
      });
      for (let file = 0; file < (message.files ?? 0); file++) outcomes.push("attachment");
    }
  }
  for (const message of messages) {
    if (message.said && !visible.has(message))
      outcomes.push(message.said === "unreadable" ? "unreadable" : "other_branch");
  }
  return outcomes;
}

/** The path from the root to the named leaf or, failing that, to the latest message. */
function visibleBranch(listed: ChatNode[], leaf: string | undefined): Set<ChatNode> {
  const timeOf = ({ ts }: ChatNode): number => (ts ? Date.parse(ts) : 0);
  const messages = listed.every(({ ts }) => ts) ? listed.toSorted((a, b) => timeOf(a) - timeOf(b)) : listed;
  const byId = new Map(messages.flatMap((message) => (message.id ? [[message.id, message] as const] : [])));

  const parents = new Map<ChatNode, ChatNode>();
  const lastChild = new Map<ChatNode, ChatNode>();
  for (const [index, message] of messages.entries()) {
    const { parent: id } = message;
    if (id === null || (id && id === messages[0]?.parent && !byId.has(id))) continue;
    // A link that is missing or leads nowhere must not cut off all that came before.
    const parent = (id && byId.get(id)) || messages[index - 1];
    if (!parent) continue;
    parents.set(message, parent);
    lastChild.set(parent, message);
  }

  const latest = messages.reduce<ChatNode | undefined>(
    (best, message) => (best && timeOf(best) > timeOf(message) ? best : message),
    undefined,
  );
  const start = (leaf && byId.get(leaf)) || latest;
  return new Set([...follow(start, parents).reverse(), ...follow(start, lastChild)]);
}

/** Ends where the links do, or where they come round again. */
function follow(start: ChatNode | undefined, links: Map<ChatNode, ChatNode>): ChatNode[] {
  const path = new Set<ChatNode>();
  for (let at = start; at && !path.has(at); at = links.get(at)) path.add(at);
  return [...path];
}
