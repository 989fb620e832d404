import * as z from "zod";

// What both messages and results carry.

const role = z.enum(["user", "agent"]);
const citation = z.object({ url: z.string(), title: z.string().optional() });

export const turn = z.object({
  role,
  content: z.string(),
  id: z.string(),
  ts: z.string().optional().describe("ISO 8601."),
  mode: z.enum(["text", "voice"]),
  person: z.string().optional(),
  channel: z.string().optional(),
  interrupted: z.boolean().optional(),
  reply_to: z.string().optional().describe("The user turn that this answers."),
  provider: z.string().optional().describe("`none` marks an answer that no model wrote."),
  attachments: z.array(z.object({ name: z.string(), mime: z.string() })).optional(),
  citations: z.array(citation).optional(),
  recalled: z.array(z.string()).optional().describe("The ids of the turns that were looked up for a reply."),
});

export const model = z.object({
  provider: z.string(),
  model: z.string().optional(),
  stored: z.boolean().describe("Whether the provider keeps the conversation."),
  chosen: z.boolean().optional().describe("It was picked with the `model` command, over the settings."),
});

export const problem = z.object({ code: z.string(), message: z.string(), hint: z.string() });

export type WireTurn = z.infer<typeof turn>;
export type ModelInfo = z.infer<typeof model>;
export type Problem = z.infer<typeof problem>;

export const described = z.object({ name: z.string(), description: z.string() });
