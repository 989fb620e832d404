import * as z from "zod";
import { type ChatNode, type ChatTree, label, maybe, time, UNREADABLE } from "./conversation.js";

/** Older exports have the model's thinking inside its text. */
const THINKING = /<antThinking>.{0,4000}?<\/antThinking>/gs;
/** What `text` has in place of a tool's call or result. */
const PLACEHOLDER = /```\s*This block is not supported on your current device yet\.\s*```\n?/g;

const files = maybe(z.array(maybe(z.object({ file_name: label }))));

const messageSchema = z.object({
  uuid: label,
  parent_message_uuid: label,
  sender: z.string().trim().toLowerCase(),
  created_at: time,
  text: maybe(z.string()),
  attachments: files,
  files,
  content: maybe(z.array(maybe(z.object({ type: label, text: maybe(z.string()) })))),
});

const conversationSchema = z.object({
  uuid: label,
  created_at: time,
  current_leaf_message_uuid: label,
  chat_messages: z.array(z.unknown()),
});

const manifestSchema = z.object({ data_files: z.array(z.object({ export_url: z.string() })) });

/** The file that Claude's email leads to. It has only links to the export's parts. */
export const isClaudeManifest = (value: unknown): boolean => manifestSchema.safeParse(value).success;

export function readClaude(value: unknown): ChatTree | undefined {
  const { data } = conversationSchema.safeParse(value);
  if (!data) return undefined;
  const { uuid, created_at, current_leaf_message_uuid, chat_messages } = data;
  const messages = chat_messages.map(messageOf);
  return { service: "claude", id: uuid, ts: created_at, leaf: current_leaf_message_uuid, messages };
}

function messageOf(value: unknown): ChatNode {
  const { data } = messageSchema.safeParse(value);
  if (!data) return UNREADABLE;
  return {
    id: data.uuid,
    parent: data.parent_message_uuid,
    ts: data.created_at,
    files: filesOf(data),
    said: saidIn(data),
  };
}

/** A document may be in both lists. */
function filesOf({ attachments = [], files = [] }: z.infer<typeof messageSchema>): number {
  const named = new Set(attachments.flatMap((file) => file?.file_name ?? []));
  return attachments.length + files.filter((file) => !named.has(file?.file_name ?? "")).length;
}

function saidIn({ sender, text = "", content = [] }: z.infer<typeof messageSchema>): ChatNode["said"] {
  const spoken = content.filter((block) => block?.type === "text" || block?.type === "voice_note");
  // `text` runs all the blocks together, thinking included, so it serves only where there are none.
  const whole = content.length === 0 ? text : spoken.flatMap((block) => block?.text || []).join("\n\n");
  if (sender === "human" || sender === "user") return { role: "user", text: whole || text };
  if (sender !== "assistant" || (content.length > 0 && spoken.length === 0)) return "not_dialogue";
  return { role: "agent", text: whole.replace(THINKING, "").replace(PLACEHOLDER, "") };
}
