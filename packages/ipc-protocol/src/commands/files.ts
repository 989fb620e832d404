import * as z from "zod";
import { defineCommand } from "./define.js";

const path = z.string().min(1).max(4096);

export const fileCommands = [
  defineCommand("files", {
    description: "Lists a folder of a workspace or, without `path`, the workspaces.",
    access: "device",
    input: { path: path.nullish() },
    result: z.object({
      entries: z.array(z.object({ name: z.string(), path: z.string(), folder: z.boolean() })),
      more: z.int().describe("How many were left off."),
    }),
  }),
  defineCommand("file_read", {
    description: "Reads a file of a workspace.",
    access: "device",
    input: { path },
    result: z.object({
      path: z.string().describe("The real one."),
      version: z.string(),
      bytes: z.int(),
      text: z.string().optional().describe("With `\\n` line ends. A binary file has none."),
      image: z.object({ mime: z.string(), base64: z.string() }).optional(),
      read_only: z.string().optional().describe("Why the text cannot be saved."),
    }),
  }),
  defineCommand("file_write", {
    description: "Saves a text file, unless it has changed since. Send it only at the user's word.",
    access: "device",
    input: {
      path,
      text: z.string(),
      version: z.string().nullish().describe("That of the text that was edited. None for a new file."),
    },
    result: z.object({ path: z.string(), version: z.string() }),
  }),
];
