import * as z from "zod";
import { type ChatNode, type ChatTree, label, maybe, time, UNREADABLE } from "./conversation.js";

/** Cards for sources, images and tool calls, which the app draws in place of these tags. */
const CARD = /<(grok:render|xai:tool_usage_card)\b[^<>]*>.{0,4000}?<\/\1>/gs;

/** Times may be in MongoDB's form: `{"$date": {"$numberLong": "…"}}`. */
const wrappedTime = z.union([
  z.object({ $date: z.object({ $numberLong: time }) }).transform(({ $date }) => $date.$numberLong),
  z.object({ $date: time }).transform(({ $date }) => $date),
]);
const grokTime = z
  .unknown()
  .optional()
  .transform((value) => (typeof value === "object" ? wrappedTime.safeParse(value).data : time.parse(value)));

const responseSchema = z.object({
  _id: label,
  response_id: label,
  parent_response_id: label,
  sender: z.string(),
  message: z.string().nullish(),
  create_time: grokTime,
  model: label,
  metadata: maybe(z.object({ requestModelDetails: maybe(z.object({ modelId: label })) })),
  file_attachments: maybe(z.array(z.unknown())),
  image_attachments: maybe(z.array(z.unknown())),
});

const entrySchema = z.union([
  z.object({ response: responseSchema }).transform(({ response }) => response),
  responseSchema,
]);

const conversationSchema = z.object({
  conversation: maybe(
    z.object({
      id: label,
      conversation_id: label,
      create_time: grokTime,
      leaf_response_id: label,
      media_types: maybe(z.array(label)),
    }),
  ),
  responses: z.array(z.unknown()),
});

export function readGrok(value: unknown): ChatTree | undefined {
  const { data } = conversationSchema.safeParse(value);
  if (!data) return undefined;
  const {
    conversation_id,
    id = conversation_id,
    create_time,
    leaf_response_id,
    media_types,
  } = data.conversation ?? {};
  const voice = media_types?.includes("audio");
  const messages = data.responses.map((entry) => messageOf(entry, voice));
  return { service: "grok", id, ts: create_time, leaf: leaf_response_id, messages };
}

function messageOf(entry: unknown, voice: boolean | undefined): ChatNode {
  const response = entrySchema.safeParse(entry).data;
  if (!response) return UNREADABLE;
  // Older exports have other names for the ids and the model.
  const { response_id, _id = response_id, parent_response_id, sender, create_time } = response;
  const model = response.model ?? response.metadata?.requestModelDetails?.modelId;
  // The other sender may be called by the name of its model.
  const role = /^(human|user)$/i.test(sender.trim()) ? "user" : "agent";
  const message = response.message ?? "";
  const text = role === "agent" ? message.replace(CARD, "") : message;
  const files = (response.file_attachments?.length ?? 0) + (response.image_attachments?.length ?? 0);
  return { id: _id, parent: parent_response_id, ts: create_time, files, said: { role, text, voice, model } };
}
