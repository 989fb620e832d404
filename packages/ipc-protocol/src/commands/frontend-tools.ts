import * as z from "zod";
import { id, label, optional } from "../fields.js";
import { described } from "../shapes.js";
import { defineCommand } from "./define.js";

const toolName = z.string().regex(/^[\w-]{1,64}$/, "expected up to 64 letters, digits, _ and -");
const jsonObject = z.record(z.string(), z.unknown());

export const frontendToolCommands = [
  defineCommand("register_tool", {
    description: "Offers a tool that runs in this frontend, for as long as the connection lasts.",
    access: "device",
    input: {
      tool: toolName,
      description: optional(z.string()),
      parameters: optional(jsonObject).describe("The JSON Schema of its arguments."),
    },
    result: z.object({
      name: z.string().describe("Its full name."),
      active: z.boolean().describe("False while an earlier connection of this device holds the name."),
    }),
  }),
  defineCommand("unregister_tool", {
    description: "Withdraws such a tool.",
    access: "device",
    input: { tool: toolName },
    result: z.object({}),
  }),
  defineCommand("frontend_tools", {
    description: "Lists the tools that frontends offer.",
    access: "device",
    input: {},
    result: z.object({
      tools: z.array(
        described.extend({
          server: z.string().describe("The namespace of its device."),
          tool: z.string().describe("Its name within that."),
          parameters: z.record(z.string(), z.unknown()),
        }),
      ),
    }),
  }),
  defineCommand("frontend_call", {
    description: "Calls one of them, under the policy and the audit log. Leaving cancels it.",
    access: "host",
    input: {
      tool: label.describe("Its full name."),
      arguments: optional(jsonObject),
      call_id: optional(id),
      wary: optional(z.boolean()).describe("The mode `auto` counts as `ask`."),
    },
    result: z.object({
      text: z.string(),
      ok: z.boolean(),
      images: z.array(z.object({ mime: z.string(), base64: z.string() })).optional(),
    }),
  }),
  defineCommand("frontend_cancel", {
    description: "Cancels a `frontend_call` of this connection's.",
    access: "device",
    input: { call_id: id },
    result: z.object({}),
  }),
];
