import * as z from "zod";
import { commandSchema } from "./commands/all.js";
import { id, label, optional } from "./fields.js";

const attachment = z.object({
  name: z.string().min(1).max(255),
  mime: z.enum(["text/plain", "image/png", "image/jpeg", "image/gif", "image/webp"]),
  base64: z.string(),
});

/** Any other kind or size would fail the model's whole request. */
const image = z.object({
  mime: z.enum(["image/png", "image/jpeg", "image/gif", "image/webp"]),
  base64: z.string().max(6_666_668),
});

/** Everything that a frontend may send. */
export const clientMessageSchema = z.discriminatedUnion("type", [
  z
    .object({
      type: z.literal("connect"),
      token: z.string(),
      person: optional(label).describe("Who is speaking."),
      channel: optional(label).describe("What kind of frontend this is, recorded with each turn."),
      answers: optional(z.boolean()).describe("This frontend shows approvals and questions to the user."),
      warnings: optional(z.boolean()).describe(
        "With false, warnings are kept for a frontend that shows them.",
      ),
      permissions: optional(
        z.object({
          mode: optional(z.enum(["ask", "auto", "plan"])),
          allow: optional(z.array(z.string())),
          deny: optional(z.array(z.string())),
        }),
      ).describe("A mode and further rules for the tool calls that this connection's turns lead to."),
      device: optional(label).describe(
        "A name for this frontend's tools or, when `token` is a pairing code's secret, for the device.",
      ),
      quiet_ms: optional(z.number().min(1).max(3_600_000)).describe(
        "A promise to send something at least once in twice this time.",
      ),
      cursor: optional(z.string()).describe("The last cursor seen, to get only the turns after it."),
    })
    .describe("The first line of every connection."),
  z
    .object({
      type: z.literal("message"),
      content: z.string(),
      id: optional(id).describe("Unique for ever, such as a UUID. A resent message is stored once."),
      person: optional(label),
      attachments: optional(z.array(attachment).max(16)),
      save: optional(z.boolean()).describe(
        "False keeps the exchange out of memory and from other frontends.",
      ),
    })
    .describe("A user's turn."),
  z
    .object({ type: z.literal("cancel"), id: optional(id) })
    .describe("Stops the reply in progress or, given an id, the reply to that message."),
  z
    .object({ type: z.literal("command"), id, command: commandSchema })
    .describe("Answered by `result` or `error` with its id."),
  z
    .object({
      type: z.literal("transcript"),
      id: optional(id),
      role: z.string(),
      text: z.string(),
      interrupted: optional(z.boolean()),
      call: optional(id).describe("The call in which it was spoken."),
      age_ms: optional(z.number().nonnegative()).describe(
        "For one that comes late: how long ago it was spoken.",
      ),
    })
    .describe("A spoken turn, to be logged and not answered."),
  z
    .object({ type: z.literal("tool_call"), tool: z.string(), arguments: optional(z.unknown()) })
    .describe("A tool call that the frontend saw, to be logged."),
  z
    .object({
      type: z.literal("voice_request"),
      id: optional(id),
      by: optional(label).describe("`user`, the default, or `reconnect`."),
      call: optional(id).describe("The call to renew or reclaim, from an earlier `voice_credential`."),
    })
    .describe("Starts or resumes a call. Answered by `voice_credential` or `error`."),
  z
    .object({ type: z.literal("voice_start"), by: optional(label) })
    .describe("Starts a call for a frontend that has its own key. Answered by `voice_context` or `error`."),
  z
    .object({
      type: z.enum(["stop_voice", "voice_stop"]),
      id: optional(id),
      by: optional(label),
      call: optional(id),
    })
    .describe("Ends this frontend's call. With an id it is acknowledged."),
  z
    .object({ type: z.literal("notify"), text: z.string(), source: optional(label), id: optional(id) })
    .describe(
      "Adds an event to the inbox, as the command does. With an id it is acknowledged, and stored once.",
    ),
  z
    .object({ type: z.literal("consent"), id, choice: z.enum(["once", "session", "always", "no"]) })
    .describe("Answers an `approval`. The first answer from any frontend counts."),
  z
    .object({
      type: z.literal("answer"),
      id,
      action: z.enum(["accept", "decline", "cancel"]),
      content: optional(
        z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())])),
      ),
    })
    .describe("Answers a `question`."),
  z
    .object({
      type: z.literal("tool_return"),
      id,
      text: z.string(),
      ok: optional(z.boolean()),
      images: optional(z.array(image).max(16)),
    })
    .describe("Answers a `tool_run`."),
  z.object({ type: z.literal("ping") }).describe("Answered by `pong`."),
  z.object({ type: z.literal("disconnect") }).describe("A clean goodbye."),
]);

export type ClientMessage = z.infer<typeof clientMessageSchema>;
export type Attachment = z.infer<typeof attachment>;
