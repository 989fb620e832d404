import * as z from "zod";
import { id, label, optional } from "./fields.js";
import { workbenchCommands } from "./workbench.js";

const toolName = z.string().regex(/^[\w-]{1,64}$/, "expected up to 64 letters, digits, _ and -");
const moment = z.string().refine((text) => !Number.isNaN(Date.parse(text)), "expected a time in ISO 8601");
const jsonObject = z.record(z.string(), z.unknown());
const action = optional(
  z.object({
    effect: z.enum(["read", "fetch", "shell", "change"]),
    subject: optional(z.string()),
    alias: optional(z.string()),
  }),
).describe("What the call would do. With it, `tool` is the whole name that rules use.");

/** What a frontend may ask of the hearth. `results.ts` has the answer to each. */
export const command = z.discriminatedUnion("name", [
  z.object({ name: z.literal("status") }).describe("Reports on the hearth."),
  z.object({ name: z.literal("new") }).describe("Clears the model's context and keeps the memory."),
  z.object({ name: z.literal("retry") }).describe("Answers the last user turn again."),
  z
    .object({ name: z.literal("model"), choice: z.string().min(1).max(256) })
    .describe("Switches to MODEL, PROVIDER or PROVIDER/MODEL."),
  z.object({ name: z.literal("models") }).describe("Lists the providers, and the current one's models."),
  z.object({ name: z.literal("providers") }).describe("Says where each provider's credential comes from."),
  z
    .object({ name: z.literal("login"), provider: label, key: z.string().max(8192) })
    .describe("Checks a key against its provider, and stores it."),
  z
    .object({
      name: z.literal("search"),
      query: z.string(),
      limit: optional(z.int().min(1).max(1000)),
      since: optional(z.string()).describe("The first day, month or year to search, or an ISO 8601 time."),
      until: optional(z.string()).describe("The last one."),
      person: optional(label),
      mode: optional(z.enum(["text", "voice"])),
    })
    .describe("Searches memory."),
  z
    .object({ name: z.literal("notify"), text: z.string(), source: optional(label) })
    .describe("Adds an event to the inbox."),
  z
    .object({
      name: z.literal("forget"),
      ids: optional(z.array(z.string())),
      matching: optional(z.string()),
      confirm: optional(z.boolean()),
      preview: optional(z.string()).describe("With `confirm`: that of the report which the user was shown."),
    })
    .describe(
      "Reports the turns with these ids or this text and, with `confirm`, removes every copy of them.",
    ),
  z
    .object({ name: z.literal("earlier"), before: z.string(), limit: optional(z.int().min(1).max(200)) })
    .describe("Pages back through the conversation, from the `before` of a `history` or of the last page."),
  z
    .object({ name: z.literal("activity"), since: optional(moment), until: optional(moment) })
    .describe("What went on around the turns of a span of time: tool calls, usage and inbox events."),
  z
    .object({
      name: z.literal("turns"),
      ids: z.array(z.string()).max(200),
      around: optional(z.int().min(0).max(50)),
    })
    .describe("Gives the turns with these ids, each with up to `around` neighbours on either side."),
  z
    .object({
      name: z.literal("import"),
      file: z.string().min(1).max(255).describe("Its name, for messages."),
      offset: z.int().min(0).describe("How many bytes were sent before. 0 begins an import."),
      base64: z.base64(),
      last: optional(z.boolean()),
      include_do_not_remember: optional(z.boolean()).describe(
        "At offset 0: also import the conversations that ChatGPT was told not to remember.",
      ),
    })
    .describe("Sends the next part of an export. Wait for each result, and stop at one with a `report`."),
  z
    .object({ name: z.literal("anchor") })
    .describe("Shows the anchor, and the changes that await a decision."),
  z
    .object({ name: z.literal("anchor_decide"), proposal: id, approve: z.boolean() })
    .describe("Approves or rejects such a change. Send it only at the user's word."),
  z
    .object({ name: z.literal("tool"), tool: label, arguments: z.string(), call_id: id })
    .describe(
      "Runs a function call of the voice model, with its arguments as JSON text. For the holder only.",
    ),
  z
    .object({ name: z.literal("tools") })
    .describe("Lists the MCP servers, with their health, tools and prompts."),
  z
    .object({
      name: z.literal("mcp"),
      action: z.enum(["enable", "disable", "remove", "reconnect"]),
      server: label,
    })
    .describe("Acts on one MCP server. `reconnect` asks again for one that awaits approval."),
  z
    .object({ name: z.literal("resources"), prefix: z.string() })
    .describe("Completes the `server:uri` that follows an @."),
  z
    .object({ name: z.literal("prompt"), server: label, prompt: z.string(), arguments: z.string() })
    .describe("Fills in a server's prompt from named or positional arguments, as the user typed them."),
  z
    .object({ name: z.literal("permissions"), mode: optional(z.enum(["ask", "auto", "plan"])) })
    .describe("Reports the mode and the rules, after setting the mode until the hearth stops."),
  z
    .object({
      name: z.literal("authorize"),
      server: label,
      tool: z.string(),
      arguments: z.string(),
      action,
    })
    .describe(
      "Judges a call that has reached a gateway, and asks the user if need be. Leaving withdraws it.",
    ),
  z
    .object({ name: z.literal("usage"), days: optional(z.int().min(1).max(9999)) })
    .describe("Reports tokens and cost for the last `days` days, or 30."),
  z
    .object({ name: z.literal("voice_usage"), input_tokens: z.int().min(0), output_tokens: z.int().min(0) })
    .describe("Counts the tokens of one spoken reply. For the holder only."),
  z
    .object({
      name: z.literal("pair"),
      person: optional(label),
      device: optional(label),
      address: optional(z.string().regex(/^\S{1,253}$/)).describe(
        "Put in the code, in place of the hearth's own.",
      ),
    })
    .describe("Makes a pairing code."),
  z
    .object({ name: z.literal("devices"), revoke: optional(z.string()) })
    .describe("Lists the paired devices, after revoking the one named."),
  ...workbenchCommands,
  z.object({ name: z.literal("unpair") }).describe("Revokes the device that sends it."),
  z
    .object({ name: z.literal("vouch"), server: label, tool: z.string(), arguments: z.string(), action })
    .describe(
      "Asks whether a call that has reached a gateway is the hearth's own. It says yes once for each.",
    ),
  z
    .object({ name: z.literal("recipes"), run: optional(id), limit: optional(z.int().min(1)) })
    .describe("Lists the saved recipes, the open gates, and the latest 20 runs or the one named."),
  z
    .object({
      name: z.literal("recipe_run"),
      recipe: z.string().min(1).describe("A saved recipe's name or, but for a paired device, a file."),
      context: optional(z.record(z.string(), z.unknown())),
      cwd: optional(z.string()).describe("Where it runs. By default, the user's home directory."),
    })
    .describe("Starts a run in the hearth, and answers once it has begun. Send it only at the user's word."),
  z
    .object({
      name: z.literal("recipe_decide"),
      run: id,
      stage: optional(z.string()).describe("Refuse unless the run waits at this stage."),
      approve: z.boolean(),
      message: optional(z.string()),
      resume: optional(z.boolean()).describe("False leaves an approved run `ready`."),
    })
    .describe("Decides a gate. An approved run goes on in the hearth."),
  z
    .object({
      name: z.literal("recipe_resume"),
      run: id,
      repeat: optional(z.boolean()),
      skip: optional(z.boolean()),
    })
    .describe(
      "Goes on with a run. Without `repeat` or `skip`, a `question` comes for each step that was cut off.",
    ),
  z
    .object({ name: z.literal("recipe_stop"), id })
    .describe("Stops a run of the hearth's, or a `recipe_step`."),
  z
    .object({ name: z.literal("recipe_step"), id, prompt: z.string(), agent: optional(z.string()) })
    .describe("Answers a prompt step of a run that goes on elsewhere. Leaving stops it."),
  z
    .object({ name: z.literal("recipe_news"), note: optional(z.object({ id, text: z.string() })) })
    .describe(
      "Says that such a run has stopped or been decided, with its note for the inbox if it has ended.",
    ),
  z
    .object({
      name: z.literal("register_tool"),
      tool: toolName,
      description: optional(z.string()),
      parameters: optional(jsonObject).describe("The JSON Schema of its arguments."),
    })
    .describe("Offers a tool that runs in this frontend, for as long as the connection lasts."),
  z.object({ name: z.literal("unregister_tool"), tool: toolName }).describe("Withdraws such a tool."),
  z.object({ name: z.literal("frontend_tools") }).describe("Lists the tools that frontends offer."),
  z
    .object({
      name: z.literal("frontend_call"),
      tool: label.describe("Its full name."),
      arguments: optional(jsonObject),
      call_id: optional(id),
      wary: optional(z.boolean()).describe("The mode `auto` counts as `ask`."),
    })
    .describe("Calls one of them, under the policy and the audit log. Leaving cancels it."),
  z
    .object({ name: z.literal("frontend_cancel"), call_id: id })
    .describe("Cancels a `frontend_call` of this connection's."),
  z.object({ name: z.literal("stop") }).describe("Shuts the hearth down."),
]);

export type Command = z.infer<typeof command>;
