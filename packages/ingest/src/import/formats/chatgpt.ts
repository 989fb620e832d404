import { readJson } from "@mnemo/memory/internal";
import * as z from "zod";
import { withoutMarkup } from "./chatgpt-markup.js";
import { type ChatNode, type ChatTree, label, maybe, time, UNREADABLE } from "./conversation.js";

const partSchema = z
  .union([z.string(), z.object({ content_type: label, text: maybe(z.string()) })])
  .catch("");

const messageSchema = z.object({
  id: label,
  author: z.object({ role: z.string().trim().toLowerCase() }),
  create_time: time,
  recipient: label,
  channel: label,
  content: maybe(z.object({ content_type: label, parts: maybe(z.array(partSchema)) })),
  metadata: maybe(
    z.object({
      is_visually_hidden_from_conversation: maybe(z.boolean()),
      model_slug: label,
      attachments: maybe(z.array(z.unknown())),
      chatgpt_sdk: maybe(z.object({ widget_state: z.unknown().optional() })),
    }),
  ),
});

const researchSchema = z.object({ status: z.literal("completed"), report_message: messageSchema });

const nodeSchema = z.object({
  parent: z.string().nullish().catch(undefined),
  message: z.unknown().optional(),
});

const conversationSchema = z.object({
  id: label,
  conversation_id: label,
  create_time: time,
  current_node: label,
  is_do_not_remember: maybe(z.boolean()),
  mapping: z.record(z.string(), z.unknown()),
});

export function readChatGpt(value: unknown): ChatTree | undefined {
  const { data } = conversationSchema.safeParse(value);
  if (!data) return undefined;
  return {
    service: "chatgpt",
    id: data.conversation_id ?? data.id,
    ts: data.create_time,
    leaf: data.current_node,
    doNotRemember: data.is_do_not_remember,
    messages: Object.entries(data.mapping).map(([id, node]) => messageOf(id, node)),
  };
}

function messageOf(id: string, value: unknown): ChatNode {
  const node = nodeSchema.safeParse(value).data;
  if (!node) return UNREADABLE;
  const { parent } = node;
  if (node.message == null) return { id, parent, ts: undefined, said: undefined };
  const message = messageSchema.safeParse(node.message).data;
  if (!message) return { id, parent, ts: undefined, said: "unreadable" };
  const report = reportIn(message);
  // Several messages may carry one report, which its own id and time make one turn.
  if (report) return { id, parent, turnId: report.id, ts: report.create_time, said: saidIn(report) };
  return { id, parent, ts: message.create_time, files: filesOf(message), said: saidIn(message) };
}

/** The report of a deep research is shown as a reply, and kept in the state of a tool's widget. */
function reportIn({ metadata }: z.infer<typeof messageSchema>): z.infer<typeof messageSchema> | undefined {
  const state = metadata?.chatgpt_sdk?.widget_state;
  if (!state) return undefined;
  return researchSchema.safeParse(typeof state === "string" ? readJson(state) : state).data?.report_message;
}

/** An image that was uploaded is both a part and an attachment. */
function filesOf({ content, metadata }: z.infer<typeof messageSchema>): number {
  const images = content?.parts?.filter(
    (part) => typeof part !== "string" && part.content_type === "image_asset_pointer",
  );
  return Math.max(images?.length ?? 0, metadata?.attachments?.length ?? 0);
}

function saidIn(message: z.infer<typeof messageSchema>): ChatNode["said"] {
  const { author, recipient = "all", channel, content, metadata } = message;
  const { content_type = "text", parts = [] } = content ?? {};
  const isDialogue =
    ["user", "assistant"].includes(author.role) &&
    ["text", "multimodal_text"].includes(content_type) &&
    recipient === "all" &&
    channel !== "analysis" &&
    !metadata?.is_visually_hidden_from_conversation;
  if (!isDialogue) return "not_dialogue";

  const whole = parts
    .map((part) => (typeof part === "string" ? part : part.text))
    .filter(Boolean)
    .join("\n\n");
  const voice = parts.some((part) => typeof part !== "string" && part.content_type === "audio_transcription");
  if (author.role === "user") return { role: "user", text: whole, voice };
  return { role: "agent", text: withoutMarkup(whole), voice, model: metadata?.model_slug };
}
