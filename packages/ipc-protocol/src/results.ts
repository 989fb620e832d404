import * as z from "zod";
import { recipeGate, recipeRun } from "./recipes.js";
import { model, problem, turn } from "./shapes.js";
import { workbenchResults } from "./workbench.js";

const described = z.object({ name: z.string(), description: z.string() });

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

const anchor = z.object({
  name: z.string(),
  prompt: z.string().describe("The anchor as the model reads it, in Markdown."),
  edit: z
    .object({ id: z.string(), diff: z.string() })
    .optional()
    .describe("In force, and yet to be put to the agent."),
  proposals: z.array(
    z.object({
      id: z.string(),
      ts: z.string(),
      by: z.enum(["agent", "operator"]),
      diff: z.string(),
      verdict: z.string().optional().describe("The agent's answer to an edit: `objection` or `none`."),
      reason: z.string().optional(),
      conflict: z.string().optional().describe("Why it can no longer be approved."),
    }),
  ),
  problem: problem.optional(),
});

/** The `data` of each command's `result`. */
export const resultSchemas = {
  status: z.object({
    version: z.string(),
    pid: z.int(),
    started: z.string(),
    home: z.string(),
    state: z.enum(["idle", "thinking"]),
    queued: z.int(),
    frontends: z.int(),
    model,
  }),
  new: z.object({}),
  retry: z.object({ reply_to: z.string() }),
  model,
  models: z.object({ providers: z.array(z.string()), models: z.array(z.string()) }),
  providers: z.object({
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
  login: z.object({ provider: z.string(), label: z.string(), warnings: z.array(z.string()) }),
  search: z.object({
    hits: z.array(
      turn.extend({
        score: z.number(),
        source: z.string().optional().describe("`conversation`, `imported` or `notes`."),
        file: z.string().optional().describe("The file of a note."),
      }),
    ),
    degraded: z.string().optional().describe("Why hits may be missing."),
  }),
  notify: z.object({}),
  forget: z.object({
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
    failures: z.array(problem).describe("What could not be removed, now or earlier. It will be tried again."),
  }),
  earlier: z.object({
    turns: z.array(turn).describe("The oldest first."),
    before: z.string().optional().describe("Asks for the next page. Absent at the log's start."),
  }),
  activity: z.object({
    calls: z.array(
      z.object({
        ts: z.string(),
        reply_to: z.string().optional().describe("The user turn that it served. A spoken call has none."),
        tool: z.string(),
        arguments: z.string(),
        ok: z.boolean(),
        result: z.string().describe("Its beginning. What a tool of memory found is not kept."),
      }),
    ),
    usage: z.array(
      z.object({
        ts: z.string(),
        reply_to: z.string(),
        model: z.string(),
        input_tokens: z.int(),
        output_tokens: z.int(),
        cost_usd: z.number().optional(),
      }),
    ),
    events: z
      .array(z.object({ id: z.string(), ts: z.string(), text: z.string(), source: z.string().optional() }))
      .describe("Those that the model has seen."),
    cleared_after: z.string().optional().describe("The turn after which the context was last cleared."),
  }),
  turns: z.object({ turns: z.array(turn.extend({ source: z.string(), file: z.string().optional() })) }),
  import: z.object({
    report: z
      .object({
        added: z.int(),
        summary: z.string().describe("Lines for the user."),
        problems: z.array(problem).describe("Files that could not be read to their end."),
      })
      .optional(),
  }),
  anchor,
  anchor_decide: anchor,
  tool: z.object({ text: z.string(), ok: z.boolean() }),
  tools: z.object({
    built_in: z.array(described),
    servers: z.array(mcpServer),
    frontends: z.array(described).optional().describe("The tools that run in frontends."),
    problems: z.array(problem).describe("Faults in the configuration."),
  }),
  mcp: z.object({}),
  resources: z.object({ matches: z.array(z.object({ mention: z.string(), description: z.string() })) }),
  prompt: z.object({ text: z.string().describe("To be sent as the user's message.") }),
  permissions: z.object({
    mode: z.enum(["ask", "auto", "plan"]),
    allow: z.array(z.string()),
    deny: z.array(z.string()),
    session: z.array(z.string()).describe("Allowed for this session."),
  }),
  authorize: z.object({
    allowed: z.boolean(),
    decision: z.string().describe("What settled it, as the audit log says."),
    rule: z.string().optional(),
    reason: z.string().optional().describe("What to tell the caller of a denial."),
  }),
  usage: z.object({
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
  voice_usage: z.object({}),
  pair: z.object({
    code: z.string(),
    hosts: z.array(z.string()),
    port: z.int(),
    fingerprint: z.string().describe("The certificate's SHA-256, in hex."),
    expires: z.string(),
  }),
  devices: z.object({
    devices: z.array(
      z.object({
        name: z.string(),
        person: z.string().optional(),
        paired: z.string(),
        seen: z.string().optional().describe("When it last connected."),
        connections: z.int(),
      }),
    ),
  }),
  ...workbenchResults,
  unpair: z.object({}),
  vouch: z.object({ own: z.boolean() }),
  recipes: z.object({
    saved: z.array(z.string()),
    agents: z.array(z.string()).describe("Those that a step may name."),
    gates: z.array(recipeGate),
    runs: z.array(recipeRun).describe("The newest first."),
  }),
  recipe_run: z.object({ run: z.string() }),
  recipe_decide: recipeRun,
  recipe_resume: z.object({ run: z.string() }),
  recipe_stop: z.object({}),
  recipe_step: z.object({ text: z.string(), cost_usd: z.number().optional() }),
  recipe_news: z.object({}),
  register_tool: z.object({
    name: z.string().describe("Its full name."),
    active: z.boolean().describe("False while an earlier connection of this device holds the name."),
  }),
  unregister_tool: z.object({}),
  frontend_tools: z.object({
    tools: z.array(
      described.extend({
        server: z.string().describe("The namespace of its device."),
        tool: z.string().describe("Its name within that."),
        parameters: z.record(z.string(), z.unknown()),
      }),
    ),
  }),
  frontend_call: z.object({
    text: z.string(),
    ok: z.boolean(),
    images: z.array(z.object({ mime: z.string(), base64: z.string() })).optional(),
  }),
  frontend_cancel: z.object({}),
  stop: z.object({}),
};

export type CommandResults = { [Name in keyof typeof resultSchemas]: z.infer<(typeof resultSchemas)[Name]> };
