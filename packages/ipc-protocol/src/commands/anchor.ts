import * as z from "zod";
import { id } from "../fields.js";
import { problem } from "../shapes.js";
import { defineCommand } from "./define.js";

const anchor = z.object({
  name: z.string(),
  prompt: z.string().describe("The anchor as the model reads it, in Markdown."),
  edit: z
    .object({ id: z.string(), diff: z.string() })
    .optional()
    .describe("In force, and yet to be put to the agent."),
  proposals: z.array(
    z.object({
      id: z.string(),
      ts: z.string(),
      by: z.enum(["agent", "operator"]),
      diff: z.string(),
      verdict: z.string().optional().describe("The agent's answer to an edit: `objection` or `none`."),
      reason: z.string().optional(),
      conflict: z.string().optional().describe("Why it can no longer be approved."),
    }),
  ),
  problem: problem.optional(),
});

export const anchorCommands = [
  defineCommand("anchor", {
    description: "Shows the anchor, and the changes that await a decision.",
    access: "device",
    input: {},
    result: anchor,
  }),
  defineCommand("anchor_decide", {
    description: "Approves or rejects such a change. Send it only at the user's word.",
    access: "host",
    input: { proposal: id, approve: z.boolean() },
    result: anchor,
  }),
];
