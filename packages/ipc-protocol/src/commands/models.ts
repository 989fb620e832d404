import * as z from "zod";
import { label, optional } from "../fields.js";
import { model } from "../shapes.js";
import { defineCommand } from "./define.js";

export const modelCommands = [
  defineCommand("model", {
    description: "Switches to MODEL, PROVIDER or PROVIDER/MODEL.",
    access: "device",
    input: { choice: z.string().min(1).max(256) },
    result: model,
  }),
  defineCommand("models", {
    description: "Lists the providers, and the current one's models.",
    access: "device",
    input: {},
    result: z.object({ providers: z.array(z.string()), models: z.array(z.string()) }),
  }),
  defineCommand("providers", {
    description: "Says where each provider's credential comes from.",
    access: "device",
    input: {},
    result: z.object({
      providers: z.array(
        z.object({
          provider: z.string(),
          ready: z.boolean(),
          configured: z.boolean(),
          credentials: z.array(
            z.object({
              source: z.string().describe("`environment`, `secrets.env`, `key` or `oauth`."),
              name: z.string().describe("The variable, or the stored account's label."),
              shadowed: z.boolean(),
            }),
          ),
          problem: z.string().optional(),
        }),
      ),
    }),
  }),
  defineCommand("login", {
    description: "Checks a key against its provider, and stores it.",
    access: "host",
    input: { provider: label, key: z.string().max(8192) },
    result: z.object({ provider: z.string(), label: z.string(), warnings: z.array(z.string()) }),
  }),
  defineCommand("usage", {
    description: "Reports tokens and cost for the last `days` days, or 30.",
    access: "device",
    input: { days: optional(z.int().min(1).max(9999)) },
    result: z.object({
      today: z.string().describe("The hearth's local date, as 2026-03-10."),
      rows: z.array(
        z.object({
          day: z.string(),
          cause: z.string().describe("`reply`, `summary`, `sub-agent`, `sampling`, `voice` or `recipe`."),
          provider: z.string(),
          model: z.string(),
          requests: z.int(),
          input_tokens: z.int(),
          cached_tokens: z.int().describe("A part of the input."),
          output_tokens: z.int(),
          seconds: z.number().optional().describe("The connected time of calls."),
          cost_usd: z.number().optional().describe("The sum of the costs that are known."),
          cost_unknown: z.boolean().optional().describe("Some or all of the cost is missing from that sum."),
        }),
      ),
      daily_cap_usd: z.number().optional(),
    }),
  }),
];
