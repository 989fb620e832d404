import { defineTool, type Tool } from "@mnemo/tools";
import * as z from "zod";
import type { Caller, Memory } from "./caller.js";

const call = z.object({
  tool: z.string().trim().min(1).max(256).describe("The tool's name, or server/tool."),
  args: z.union([z.string(), z.record(z.string(), z.unknown())]).describe("Its arguments, as JSON."),
});
const lookup = call.extend({
  threshold: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("The least similarity. 1 asks for the very same call."),
});
const store = call.extend({ result: z.string() });
const invalidate = z.object({ point_id: z.string().trim().describe("The id of a hit.") });

export function cacheLookup({ toolCache, now }: Memory): Tool {
  return defineTool({
    name: "cache_lookup",
    description:
      "Finds the result of an earlier call of a tool, with the same or similar arguments. Nothing is run. " +
      "Check a hit's own args and age before you rely on it, and tell the user that it is not fresh.",
    input: lookup,
    async run({ tool, args, threshold }) {
      const { hit, note } = await toolCache.lookup(tool, args, threshold);
      if (!hit) return JSON.stringify({ hit: false, note });
      return JSON.stringify({
        hit: true,
        id: hit.id,
        score: Number(hit.score.toFixed(4)),
        exact: hit.exact,
        note: hit.exact ? undefined : "This is the result for other arguments than yours.",
        tool: hit.tool,
        server: hit.server,
        args: hit.args,
        timestamp: hit.time.toISOString(),
        age_seconds: Math.max(0, Math.round((now().getTime() - hit.time.getTime()) / 1000)),
        // Last, so that a result that is cut short still shows its arguments and age.
        result: hit.result,
      });
    },
  });
}

export function cacheStore({ toolCache }: Memory, caller: Caller): Tool {
  return defineTool({
    name: "cache_store",
    description:
      "Keeps a tool's result for cache_lookup. Calls made in mnemo's own chat are kept without it.",
    input: store,
    run: async ({ tool, args, result }) =>
      JSON.stringify({ stored: true, id: await toolCache.store(tool, args, result, caller.turnId) }),
  });
}

export function cacheInvalidate({ toolCache }: Memory): Tool {
  return defineTool({
    name: "cache_invalidate",
    description: "Withdraws a cached result that is wrong or out of date.",
    input: invalidate,
    run: async ({ point_id }) => JSON.stringify({ deleted: await toolCache.invalidate(point_id) }),
  });
}
