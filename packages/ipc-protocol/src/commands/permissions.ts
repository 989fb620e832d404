import * as z from "zod";
import { label, optional } from "../fields.js";
import { defineCommand } from "./define.js";

const action = optional(
  z.object({
    effect: z.enum(["read", "fetch", "shell", "change"]),
    subject: optional(z.string()),
    alias: optional(z.string()),
  }),
).describe("What the call would do. With it, `tool` is the whole name that rules use.");

export const permissionCommands = [
  defineCommand("permissions", {
    description: "Reports the mode and the rules, after setting the mode until the hearth stops.",
    access: ({ mode }) => (mode === undefined ? "device" : "host"),
    input: { mode: optional(z.enum(["ask", "auto", "plan"])) },
    result: z.object({
      mode: z.enum(["ask", "auto", "plan"]),
      allow: z.array(z.string()),
      deny: z.array(z.string()),
      session: z.array(z.string()).describe("Allowed for this session."),
    }),
  }),
  defineCommand("authorize", {
    description:
      "Judges a call that has reached a gateway, and asks the user if need be. Leaving withdraws it.",
    access: "device",
    input: { server: label, tool: z.string(), arguments: z.string(), action },
    result: z.object({
      allowed: z.boolean(),
      decision: z.string().describe("What settled it, as the audit log says."),
      rule: z.string().optional(),
      reason: z.string().optional().describe("What to tell the caller of a denial."),
    }),
  }),
  defineCommand("vouch", {
    description:
      "Asks whether a call that has reached a gateway is the hearth's own. It says yes once for each.",
    access: "device",
    input: { server: label, tool: z.string(), arguments: z.string(), action },
    result: z.object({ own: z.boolean() }),
  }),
  defineCommand("audit", {
    description: "Lists the latest tool calls.",
    access: "device",
    input: { limit: z.int().min(1).max(1000).nullish(), outcome: z.string().nullish() },
    result: z.object({
      calls: z
        .array(
          z.object({
            ts: z.string(),
            server: z.string(),
            tool: z.string(),
            arguments: z.string().describe("The beginning of their JSON."),
            outcome: z.string(),
            duration_ms: z.number().optional(),
            origin: z.string().optional(),
            decision: z.string().optional(),
          }),
        )
        .describe("The newest first."),
    }),
  }),
];
