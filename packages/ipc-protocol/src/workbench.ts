import * as z from "zod";

const server = z.string().max(128);
const path = z.string().min(1).max(4096);
const pairs = z.record(z.string(), z.string());
const typedServer = {
  server,
  target: z.string().max(8192).describe("A URL, or a command line. Quotes group words; no shell runs."),
  headers: pairs.nullish(),
  env: pairs.nullish(),
};

/** Commands by which the user sees to the agent's tools and files. */
export const workbenchCommands = [
  z
    .object({ name: z.literal("files"), path: path.nullish() })
    .describe("Lists a folder of a workspace or, without `path`, the workspaces."),
  z.object({ name: z.literal("file_read"), path }).describe("Reads a file of a workspace."),
  z
    .object({
      name: z.literal("file_write"),
      path,
      text: z.string(),
      version: z.string().nullish().describe("That of the text that was edited. None for a new file."),
    })
    .describe("Saves a text file, unless it has changed since. Send it only at the user's word."),
  z
    .object({
      name: z.literal("audit"),
      limit: z.int().min(1).max(1000).nullish(),
      outcome: z.string().nullish(),
    })
    .describe("Lists the latest tool calls."),
  z
    .object({ name: z.literal("mcp_add"), ...typedServer })
    .describe("Adds an MCP server and starts it. Send it only at the user's word."),
  z
    .object({ name: z.literal("mcp_sign_in"), server })
    .describe("Begins an OAuth sign-in, in place of any that is under way for that server."),
  z
    .object({
      name: z.literal("mcp_sign_in_end"),
      server,
      address: z.string().max(16_384).nullish().describe("Where a browser on another machine ended up."),
      cancel: z.boolean().nullish(),
    })
    .describe("Answers when that sign-in is over."),
  z
    .object({ name: z.literal("gateway_add"), ...typedServer })
    .describe(
      "Lists a URL as a gateway, or starts a public one for a command. Send it only at the user's word.",
    ),
  z
    .object({ name: z.literal("gateway_check"), server })
    .describe("Connects to a gateway once, to learn its health and its tools."),
] as const;

export const workbenchResults = {
  files: z.object({
    entries: z.array(z.object({ name: z.string(), path: z.string(), folder: z.boolean() })),
    more: z.int().describe("How many were left off."),
  }),
  file_read: z.object({
    path: z.string().describe("The real one."),
    version: z.string(),
    bytes: z.int(),
    text: z.string().optional().describe("With `\\n` line ends. A binary file has none."),
    image: z.object({ mime: z.string(), base64: z.string() }).optional(),
    read_only: z.string().optional().describe("Why the text cannot be saved."),
  }),
  file_write: z.object({ path: z.string(), version: z.string() }),
  audit: z.object({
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
  mcp_add: z.object({}),
  mcp_sign_in: z.object({ url: z.string().describe("The page where the user signs in.") }),
  mcp_sign_in_end: z.object({ signed_in: z.boolean().describe("False if it was cancelled.") }),
  gateway_add: z.object({}),
  gateway_check: z.object({
    ready: z.boolean(),
    reason: z.string().optional(),
    tools: z.array(z.object({ name: z.string(), description: z.string() })),
  }),
};
