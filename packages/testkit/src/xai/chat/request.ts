import * as z from "zod";
import { Refusal } from "../../http.js";
import { checkTools, parseBody } from "../answer.js";
import type { ContextEntry } from "../recorded.js";
import type { XaiOptions } from "../state.js";

const text = z.string().min(1, "An empty message was provided.");
const part = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("text"), text }),
  z.strictObject({ type: z.literal("image_url"), image_url: z.looseObject({ url: text }) }),
]);
const call = z.looseObject({
  id: text,
  type: z.literal("function"),
  function: z.strictObject({ name: text, arguments: z.string() }),
});

const message = z.discriminatedUnion("role", [
  z.strictObject({ role: z.literal("system"), content: text }),
  z.strictObject({ role: z.literal("user"), content: z.union([text, z.array(part).min(1)]) }),
  z
    .strictObject({
      role: z.literal("assistant"),
      content: z.string().nullish(),
      reasoning_content: z.string().optional(),
      reasoning_details: z.array(z.looseObject({ type: text })).optional(),
      tool_calls: z.array(call).min(1).optional(),
    })
    .refine((said) => said.content || said.tool_calls, "An empty message was provided."),
  z.strictObject({ role: z.literal("tool"), tool_call_id: text, content: text }),
]);

const tool = z.strictObject({
  type: z.literal("function"),
  function: z.strictObject({ name: text, description: z.string().optional(), parameters: z.looseObject({}) }),
});

const request = z.strictObject({
  model: text,
  messages: z.array(message).min(1),
  stream: z.boolean().default(false),
  stream_options: z.strictObject({ include_usage: z.boolean() }).optional(),
  tools: z.array(tool).min(1).optional(),
  tool_choice: z.enum(["auto", "none", "required"]).optional(),
  reasoning_effort: text.optional(),
  temperature: z.number().min(0).max(2).optional(),
  max_tokens: z.int().positive().optional(),
});

/** Other servers nest their errors as OpenAI does. */
const lacking = (message: string): Refusal =>
  new Refusal(400, { error: { message, type: "invalid_request_error" } });

export function checkChatRequest(options: XaiOptions, raw: unknown) {
  const body = parseBody(request, raw);
  const context = body.messages.flatMap(entriesOf);
  const names = (body.tools ?? []).map((tool) => tool.function.name);
  checkTools(names.length, names);

  const lacks = new Set(options.chatLacks);
  if (body.tool_choice && !body.tools)
    throw lacking("'tool_choice' is only allowed when 'tools' are specified.");
  if (lacks.has("tools") && body.tools) throw lacking(`${body.model} does not support tools`);
  if (lacks.has("reasoning-with-tools") && body.tools && body.reasoning_effort !== "none") {
    throw lacking(
      `Function tools with reasoning_effort are not supported for ${body.model} in /v1/chat/completions. To use function tools, use /v1/responses or set reasoning_effort to 'none'.`,
    );
  }
  if (lacks.has("stream_options") && body.stream_options) {
    throw lacking("Unrecognized request argument supplied: stream_options");
  }
  if (lacks.has("vision") && context.some((entry) => entry.images)) {
    throw lacking("Invalid content type. image_url is only supported by certain models.");
  }
  const spoken = body.messages.filter(
    (said) => said.role === "user" || (said.role === "assistant" && !said.tool_calls),
  );
  if (lacks.has("free-order") && spoken.some((said, index) => (said.role === "user") !== (index % 2 === 0))) {
    throw lacking("Conversation roles must alternate user/assistant/user/assistant/...");
  }
  return { body, context };
}

function entriesOf(said: z.infer<typeof message>): ContextEntry[] {
  if (said.role === "tool") return [{ role: "result", text: said.content, callId: said.tool_call_id }];
  if (said.role === "assistant") {
    const calls = (said.tool_calls ?? []).map(
      ({ id, function: called }): ContextEntry => ({
        role: "call",
        text: `${called.name}(${called.arguments})`,
        callId: id,
      }),
    );
    return said.content ? [{ role: "assistant", text: said.content }, ...calls] : calls;
  }
  if (typeof said.content === "string") return [{ role: said.role, text: said.content }];
  const texts = said.content.flatMap((part) => (part.type === "text" ? part.text : []));
  const images = said.content.flatMap((part) => (part.type === "image_url" ? part.image_url.url : []));
  return [{ role: "user", text: texts.join("\n\n"), ...(images.length > 0 && { images }) }];
}
