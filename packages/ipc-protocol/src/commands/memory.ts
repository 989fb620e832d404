import * as z from "zod";
import { label, optional } from "../fields.js";
import { problem, turn } from "../shapes.js";
import { defineCommand } from "./define.js";

export const memoryCommands = [
  defineCommand("search", {
    description: "Searches memory.",
    access: "device",
    input: {
      query: z.string(),
      limit: optional(z.int().min(1).max(1000)),
      since: optional(z.string()).describe("The first day, month or year to search, or an ISO 8601 time."),
      until: optional(z.string()).describe("The last one."),
      person: optional(label),
      mode: optional(z.enum(["text", "voice"])),
    },
    result: z.object({
      hits: z.array(
        turn.extend({
          score: z.number(),
          source: z.string().optional().describe("`conversation`, `imported` or `notes`."),
          file: z.string().optional().describe("The file of a note."),
        }),
      ),
      degraded: z.string().optional().describe("Why hits may be missing."),
    }),
  }),
  defineCommand("turns", {
    description: "Gives the turns with these ids, each with up to `around` neighbours on either side.",
    access: "device",
    input: { ids: z.array(z.string()).max(200), around: optional(z.int().min(0).max(50)) },
    result: z.object({ turns: z.array(turn.extend({ source: z.string(), file: z.string().optional() })) }),
  }),
  defineCommand("import", {
    description: "Sends the next part of an export. Wait for each result, and stop at one with a `report`.",
    access: "host",
    input: {
      file: z.string().min(1).max(255).describe("Its name, for messages."),
      offset: z.int().min(0).describe("How many bytes were sent before. 0 begins an import."),
      base64: z.base64(),
      last: optional(z.boolean()),
      include_do_not_remember: optional(z.boolean()).describe(
        "At offset 0: also import the conversations that ChatGPT was told not to remember.",
      ),
    },
    result: z.object({
      report: z
        .object({
          added: z.int(),
          summary: z.string().describe("Lines for the user."),
          problems: z.array(problem).describe("Files that could not be read to their end."),
        })
        .optional(),
    }),
  }),
  defineCommand("forget", {
    description:
      "Reports the turns with these ids or this text and, with `confirm`, removes every copy of them.",
    access: "host",
    input: {
      ids: optional(z.array(z.string())),
      matching: optional(z.string()),
      confirm: optional(z.boolean()),
      preview: optional(z.string()).describe("With `confirm`: that of the report which the user was shown."),
    },
    result: z.object({
      turns: z
        .array(turn.extend({ source: z.string(), derived: z.boolean() }))
        .describe(
          "A passage of each of the first 2,000. One that is `derived` repeats one that was asked for.",
        ),
      count: z.int(),
      records: z
        .array(z.object({ kind: z.string(), text: z.string() }))
        .optional()
        .describe("The first 2,000 other things that go, such as a timer, a tool call or a recipe run."),
      record_count: z.int().optional(),
      doubtful: z
        .array(turn.extend({ source: z.string(), reason: z.string() }))
        .optional()
        .describe(
          "The first 200 turns that stay unless they are added to `ids`. Each `answers` one that goes, may be one that `repeats` it, or has the words as `part` of a longer one.",
        ),
      doubtful_count: z.int().optional(),
      preview: z.string().optional().describe("Send it with `confirm`, to remove exactly this or nothing."),
      changed: z
        .boolean()
        .optional()
        .describe(
          "The `preview` that was sent is out of date. Nothing was removed: show this one and ask again.",
        ),
      twins: z.int().describe("How many other turns have the same words, and stay."),
      replies: z
        .array(z.string())
        .optional()
        .describe("The ids of up to 200 replies to these turns that stay."),
      removed: z
        .object({ turns: z.int(), passages: z.int(), observations: z.int(), files: z.array(z.string()) })
        .optional()
        .describe(
          "After `confirm`, once the home's stores are erased: what went, and the other files that lost a copy.",
        ),
      copies: z
        .array(z.string())
        .describe("The files that hold the words: after `confirm`, those that still do."),
      own: z.array(z.string()).describe("The user's own files that hold them, which are never changed."),
      failures: z
        .array(problem)
        .describe("What could not be removed, now or earlier. It will be tried again."),
    }),
  }),
];
