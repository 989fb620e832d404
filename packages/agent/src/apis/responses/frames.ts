import * as z from "zod";
import { count, list, maybe, text } from "../../lenient.js";

const annotation = z.object({ url: text, title: text });

const item = z.object({
  type: text,
  id: text,
  status: text,
  name: text,
  call_id: text,
  arguments: text,
  content: list(z.object({ text, refusal: text, annotations: list(annotation) })),
  summary: list(z.unknown()),
  encrypted_content: text,
  // The rest belongs to the hosted tools.
  input: text,
  code: text,
  output: text,
  error: text,
  server_label: text,
  queries: list(text),
  action: maybe(z.object({ query: text, url: text, sources: list(z.object({ url: text })) })),
  outputs: list(z.object({ logs: text })),
  results: list(z.object({ text })),
});

const usage = z.object({
  input_tokens: count,
  output_tokens: count,
  input_tokens_details: maybe(z.object({ cached_tokens: count })),
  output_tokens_details: maybe(z.object({ reasoning_tokens: count })),
  cost_in_usd_ticks: maybe(z.number()),
  context_details: maybe(z.object({ input_tokens: count, output_tokens: count })),
});

const response = z.object({
  id: text,
  model: text,
  status: text,
  store: maybe(z.boolean()),
  output: list(item),
  usage: maybe(usage),
  error: z.unknown().optional(),
  incomplete_details: maybe(z.object({ reason: text })),
});

const event = z.object({
  type: z.string(),
  output_index: count,
  delta: text,
  item: maybe(item),
  annotation: maybe(annotation),
  response: maybe(response),
});

/** A response that was not streamed reads as the last event of one that was. */
const whole = z.looseObject({ object: z.literal("response") }).transform((body) => {
  return event.parse({ type: `response.${body.status}`, response: body });
});

const frameSchema = z.union([event, whole]);

/** These tell nothing new, and come before the first token, which checking them would delay. */
const PASSED_OVER = new Set<unknown>(["response.in_progress", "response.content_part.added"]);

export function readFrame(frame: unknown): z.infer<typeof event> | undefined {
  if (PASSED_OVER.has((frame as { type?: unknown } | null)?.type)) return undefined;
  return frameSchema.safeParse(frame).data;
}

export type Annotation = z.infer<typeof annotation>;
export type Item = z.infer<typeof item>;
export type ResponseObject = z.infer<typeof response>;
