import * as z from "zod";
import { label } from "../fields.js";
import { described, problem } from "../shapes.js";
import { defineCommand } from "./define.js";

const server = z.string().max(128);
const pairs = z.record(z.string(), z.string());
const typedServer = {
  server,
  target: z.string().max(8192).describe("A URL, or a command line. Quotes group words; no shell runs."),
  headers: pairs.nullish(),
  env: pairs.nullish(),
};
const mcpServer = z.object({
  name: z.string(),
  transport: z.string(),
  source: z.string().describe("The file that configures it."),
  gateway: z.boolean().optional().describe("It comes from `gateway.json`."),
  state: z.enum(["connecting", "ready", "failed", "disabled", "unapproved", "signed_out", "hosted"]),
  reason: z.string().optional(),
  stderr: z.string().optional().describe("The end of it."),
  tools: z.array(described),
  dropped: z
    .array(z.object({ name: z.string(), reason: z.string() }))
    .describe("Tools that no model can take."),
  prompts: z.array(described.extend({ arguments: z.array(described.extend({ required: z.boolean() })) })),
});

export const serverCommands = [
  defineCommand("tools", {
    description: "Lists the MCP servers, with their health, tools and prompts.",
    access: "device",
    input: {},
    result: z.object({
      built_in: z.array(described),
      servers: z.array(mcpServer),
      frontends: z.array(described).optional().describe("The tools that run in frontends."),
      problems: z.array(problem).describe("Faults in the configuration."),
    }),
  }),
  defineCommand("mcp", {
    description: "Acts on one MCP server. `reconnect` asks again for one that awaits approval.",
    access: ({ action }) => (action === "reconnect" ? "device" : "host"),
    input: { action: z.enum(["enable", "disable", "remove", "reconnect"]), server: label },
    result: z.object({}),
  }),
  defineCommand("mcp_add", {
    description: "Adds an MCP server and starts it. Send it only at the user's word.",
    access: "host",
    input: { ...typedServer },
    result: z.object({}),
  }),
  defineCommand("mcp_sign_in", {
    description: "Begins an OAuth sign-in, in place of any that is under way for that server.",
    access: "host",
    input: { server },
    result: z.object({ url: z.string().describe("The page where the user signs in.") }),
  }),
  defineCommand("mcp_sign_in_end", {
    description: "Answers when that sign-in is over.",
    access: "host",
    input: {
      server,
      address: z.string().max(16_384).nullish().describe("Where a browser on another machine ended up."),
      cancel: z.boolean().nullish(),
    },
    result: z.object({ signed_in: z.boolean().describe("False if it was cancelled.") }),
  }),
  defineCommand("gateway_add", {
    description:
      "Lists a URL as a gateway, or starts a public one for a command. Send it only at the user's word.",
    access: "host",
    input: { ...typedServer },
    result: z.object({}),
  }),
  defineCommand("gateway_check", {
    description: "Connects to a gateway once, to learn its health and its tools.",
    access: "device",
    input: { server },
    result: z.object({
      ready: z.boolean(),
      reason: z.string().optional(),
      tools: z.array(z.object({ name: z.string(), description: z.string() })),
    }),
  }),
  defineCommand("resources", {
    description: "Completes the `server:uri` that follows an @.",
    access: "device",
    input: { prefix: z.string() },
    result: z.object({ matches: z.array(z.object({ mention: z.string(), description: z.string() })) }),
  }),
  defineCommand("prompt", {
    description: "Fills in a server's prompt from named or positional arguments, as the user typed them.",
    access: "device",
    input: { server: label, prompt: z.string(), arguments: z.string() },
    result: z.object({ text: z.string().describe("To be sent as the user's message.") }),
  }),
];
