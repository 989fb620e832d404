import * as z from "zod";
import { checkTools, parseBody } from "../answer.js";
import { faults, refusal } from "../faults.js";
import type { ContextEntry } from "../recorded.js";
import type { State } from "../state.js";

const text = z.string().min(1, "An empty message was provided.");
const strings = z.array(z.string());

const part = z.discriminatedUnion("type", [
  z.looseObject({ type: z.enum(["input_text", "output_text"]), text }),
  z.looseObject({ type: z.literal("input_image"), image_url: z.string().regex(/^(data:image\/|https?:)/) }),
  z.looseObject({ type: z.literal("input_file"), file_id: text }),
]);

const item = z.union([
  z.looseObject({
    type: z.literal("message").optional(),
    role: z.enum(["user", "assistant", "system", "developer"]),
    content: z.union([text, z.array(part).min(1)]),
  }),
  z.looseObject({ type: z.literal("function_call"), call_id: text, name: text, arguments: z.string() }),
  z.strictObject({ type: z.literal("function_call_output"), call_id: text, output: z.string() }),
  z.looseObject({
    type: z.literal("reasoning"),
    summary: z.array(z.unknown()),
    encrypted_content: text.optional(),
  }),
  z.looseObject({
    type: z.enum([
      "web_search_call",
      "custom_tool_call",
      "code_interpreter_call",
      "file_search_call",
      "mcp_call",
    ]),
  }),
]);

const tool = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("function"),
    name: text,
    description: z.string().optional(),
    parameters: z.looseObject({}),
    strict: z.boolean().nullish(),
  }),
  z
    .strictObject({
      type: z.literal("web_search"),
      allowed_domains: strings.max(5).optional(),
      excluded_domains: strings.max(5).optional(),
      enable_image_understanding: z.boolean().optional(),
    })
    .refine((web) => !(web.allowed_domains && web.excluded_domains), "Only one list of domains may be set."),
  z
    .strictObject({
      type: z.literal("x_search"),
      allowed_x_handles: strings.max(20).optional(),
      excluded_x_handles: strings.max(20).optional(),
      from_date: text.optional(),
      to_date: text.optional(),
    })
    .refine((x) => !(x.allowed_x_handles && x.excluded_x_handles), "Only one list of handles may be set."),
  z.strictObject({ type: z.literal("code_interpreter") }),
  z.strictObject({
    type: z.literal("file_search"),
    vector_store_ids: strings.min(1).max(10),
    max_num_results: z.int().positive().optional(),
  }),
  z.strictObject({
    type: z.literal("mcp"),
    server_url: z.url(),
    server_label: text,
    server_description: z.string().optional(),
    allowed_tools: strings.optional(),
    authorization: text.optional(),
    headers: z.record(z.string(), z.string()).optional(),
  }),
]);

const request = z.strictObject({
  model: text,
  input: z.union([text.transform((content) => [{ role: "user" as const, content }]), z.array(item).min(1)]),
  instructions: z.string().optional(),
  store: z.boolean().default(true),
  previous_response_id: text.optional(),
  stream: z.boolean().default(false),
  include: z.array(z.enum(["reasoning.encrypted_content", "file_search_call.results"])).default([]),
  reasoning: z.strictObject({ effort: text }).optional(),
  tools: z.array(tool).default([]),
  tool_choice: z
    .union([
      z.enum(["auto", "none", "required"]),
      z.strictObject({ type: z.literal("function"), name: text }),
    ])
    .optional(),
  parallel_tool_calls: z.boolean().default(true),
  max_output_tokens: z.int().positive().optional(),
  max_turns: z.int().positive().optional(),
  prompt_cache_key: text.optional(),
  temperature: z.number().min(0).max(2).optional(),
  top_p: z.number().positive().max(1).optional(),
  text: z
    .strictObject({ format: z.looseObject({ type: z.enum(["text", "json_object", "json_schema"]) }) })
    .optional(),
});

export type ResponsesRequest = z.infer<typeof request>;

/** Refuses whatever the service refuses. */
export function checkRequest(state: State, raw: Record<string, unknown>): ResponsesRequest {
  if ("search_parameters" in raw) throw refusal(410, "Live search is deprecated.", "gone");
  const body = parseBody(request, raw);
  const chained = body.previous_response_id !== undefined;
  if (chained && body.instructions !== undefined) throw faults["instructions-with-chain"]();
  if (state.options.zeroDataRetention && (body.store || chained)) throw faults["zero-retention"]();
  if (body.tool_choice && body.tools.length === 0) throw refusal(400, "A tool_choice was set with no tools.");
  for (const id of body.tools.flatMap((tool) => (tool.type === "file_search" ? tool.vector_store_ids : []))) {
    if (!state.collections.has(id)) throw faults["not-found"](`Collection ${id}`);
  }
  checkTools(
    body.tools.length,
    body.tools.flatMap((tool) => (tool.type === "function" ? tool.name : [])),
  );
  return body;
}

/** The stored chain followed by the request's own input. */
export function resolveContext(state: State, body: ResponsesRequest): ContextEntry[] {
  const previous = body.previous_response_id;
  const chain = previous === undefined ? [] : state.stored.get(previous)?.context;
  if (!chain) throw faults["lost-chain"](previous);
  const system: ContextEntry[] = body.instructions ? [{ role: "system", text: body.instructions }] : [];
  return [...chain, ...system, ...body.input.flatMap((input) => entriesOf(state, input))];
}

function entriesOf(state: State, input: z.infer<typeof item>): ContextEntry[] {
  switch (input.type) {
    case undefined:
    case "message": {
      const role = input.role === "developer" ? "system" : input.role;
      if (typeof input.content === "string") return [{ role, text: input.content }];
      const texts = input.content.flatMap((part) =>
        part.type === "input_text" || part.type === "output_text" ? part.text : [],
      );
      const images = input.content.flatMap((part) => (part.type === "input_image" ? part.image_url : []));
      return [{ role, text: texts.join("\n\n"), ...(images.length > 0 && { images }) }];
    }
    case "function_call":
      return [{ role: "call", text: `${input.name}(${input.arguments})`, callId: input.call_id }];
    case "function_call_output":
      return [{ role: "result", text: input.output, callId: input.call_id }];
    case "reasoning":
      if (input.encrypted_content && !state.sealed.has(input.encrypted_content))
        throw faults["bad-reasoning"]();
      return [];
    default:
      return [];
  }
}
