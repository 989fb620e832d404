import * as z from "zod";
import { label, optional } from "../fields.js";
import { model, turn } from "../shapes.js";
import { defineCommand } from "./define.js";

const moment = z.string().refine((text) => !Number.isNaN(Date.parse(text)), "expected a time in ISO 8601");

export const conversationCommands = [
  defineCommand("status", {
    description: "Reports on the hearth.",
    access: "device",
    input: {},
    result: z.object({
      version: z.string(),
      pid: z.int(),
      started: z.string(),
      home: z.string(),
      state: z.enum(["idle", "thinking"]),
      queued: z.int(),
      frontends: z.int(),
      model,
    }),
  }),
  defineCommand("new", {
    description: "Clears the model's context and keeps the memory.",
    access: "device",
    input: {},
    result: z.object({}),
  }),
  defineCommand("retry", {
    description: "Answers the last user turn again.",
    access: "device",
    input: {},
    result: z.object({ reply_to: z.string() }),
  }),
  defineCommand("earlier", {
    description: "Pages back through the conversation, from the `before` of a `history` or of the last page.",
    access: "device",
    input: { before: z.string(), limit: optional(z.int().min(1).max(200)) },
    result: z.object({
      turns: z.array(turn).describe("The oldest first."),
      before: z.string().optional().describe("Asks for the next page. Absent at the log's start."),
    }),
  }),
  defineCommand("activity", {
    description: "What went on around the turns of a span of time: tool calls, usage and inbox events.",
    access: "device",
    input: { since: optional(moment), until: optional(moment) },
    result: z.object({
      calls: z.array(
        z.object({
          ts: z.string(),
          reply_to: z.string().optional().describe("The user turn that it served. A spoken call has none."),
          tool: z.string(),
          arguments: z.string(),
          ok: z.boolean(),
          result: z.string().describe("Its beginning. What a tool of memory found is not kept."),
        }),
      ),
      usage: z.array(
        z.object({
          ts: z.string(),
          reply_to: z.string(),
          model: z.string(),
          input_tokens: z.int(),
          output_tokens: z.int(),
          cost_usd: z.number().optional(),
        }),
      ),
      events: z
        .array(z.object({ id: z.string(), ts: z.string(), text: z.string(), source: z.string().optional() }))
        .describe("Those that the model has seen."),
      cleared_after: z.string().optional().describe("The turn after which the context was last cleared."),
    }),
  }),
  defineCommand("notify", {
    description: "Adds an event to the inbox.",
    access: "device",
    input: { text: z.string(), source: optional(label) },
    result: z.object({}),
  }),
  defineCommand("stop", {
    description: "Shuts the hearth down.",
    access: "host",
    input: {},
    result: z.object({}),
  }),
];
