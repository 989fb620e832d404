import { type Turn, turnSchema } from "@mnemo/memory/internal";
import { readChatGpt } from "./chatgpt.js";
import { readClaude } from "./claude.js";
import { type ChatService, type Omission, turnsOf } from "./conversation.js";
import { readGrok } from "./grok.js";

export type Format = ChatService | "log";

export interface RecognisedItem {
  format: Format;
  outcomes: (Turn | Omission)[];
}

/** Reads one conversation of an export, or one turn of a log, by its shape. */
export function recognise(value: unknown, includeDoNotRemember = false): RecognisedItem | undefined {
  const turn = turnSchema.safeParse(value).data;
  if (turn) return { format: "log", outcomes: [turn] };
  const conversation = readChatGpt(value) ?? readClaude(value) ?? readGrok(value);
  if (!conversation) return undefined;
  const withheld = conversation.doNotRemember && !includeDoNotRemember;
  const outcomes = turnsOf(conversation).map((outcome) =>
    withheld && typeof outcome !== "string" ? "do_not_remember" : outcome,
  );
  return { format: conversation.service, outcomes };
}
