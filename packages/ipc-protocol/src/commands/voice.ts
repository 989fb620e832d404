import * as z from "zod";
import { id, label } from "../fields.js";
import { defineCommand } from "./define.js";

export const voiceCommands = [
  defineCommand("tool", {
    description:
      "Runs a function call of the voice model, with its arguments as JSON text. For the holder only.",
    access: "device",
    input: { tool: label, arguments: z.string(), call_id: id },
    result: z.object({ text: z.string(), ok: z.boolean() }),
  }),
  defineCommand("voice_usage", {
    description: "Counts the tokens of one spoken reply. For the holder only.",
    access: "device",
    input: { input_tokens: z.int().min(0), output_tokens: z.int().min(0) },
    result: z.object({}),
  }),
];
