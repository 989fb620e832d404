import { deadlineIn } from "@mnemo/home";
import type { ToolSpec } from "@mnemo/tools";
import { parametersOf } from "@mnemo/tools/internal";
import type { CallToolResult } from "@modelcontextprotocol/client";
import * as z from "zod";
import type { Caller } from "../caller.js";
import type { Link } from "../caller-connection.js";
import { asJson, asText } from "../results.js";

/** Under the minute after which clients tend to give up. */
export const WAIT_MS = 30_000;
const LISTING_MS = 20_000;

export const server = z.string().describe("A name from list_servers");

export interface HubTool {
  spec: ToolSpec;
  run(args: unknown, caller: Caller, signal: AbortSignal): Promise<CallToolResult>;
}

type Run<Shape extends z.ZodRawShape, Result> = (
  input: z.infer<z.ZodObject<Shape>>,
  caller: Caller,
  signal: AbortSignal,
) => Result | Promise<Result>;

/** A tool that makes its own result. A misspelt argument is refused, as it would else be quietly left out. */
export function relaying<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: Run<Shape, CallToolResult>,
): HubTool {
  const schema = z.strictObject(shape);
  return {
    spec: {
      name,
      description,
      get parameters() {
        return parametersOf(schema);
      },
    },
    async run(args, caller, signal) {
      const input = schema.safeParse(args);
      if (input.success) return run(input.data, caller, signal);
      const known = Object.keys(shape).join(", ") || "none";
      throw new Error(`Wrong arguments:\n${z.prettifyError(input.error)}\nIt takes: ${known}.`);
    },
  };
}

/** A tool that answers with a sentence, or with JSON. */
export const reporting = <Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: Run<Shape, string | object>,
): HubTool =>
  relaying(name, description, shape, async (input, caller, signal) => {
    const value = await run(input, caller, signal);
    return typeof value === "string" ? asText(value) : asJson(value);
  });

/** Those of the servers that connect in good time. `list_servers` tells what became of the rest. */
export async function connected(caller: Caller, names: string[], signal: AbortSignal): Promise<Link[]> {
  const patience = AbortSignal.any([signal, deadlineIn(LISTING_MS)]);
  const links = names.map((name) => caller.link(name));
  const starting = links.filter(({ connection }) => connection.state === "connecting");
  // Each has a signal of its own, as Node warns of a leak at eleven listeners on one.
  await Promise.allSettled(starting.map((link) => link.ready(AbortSignal.any([patience]))));
  return links.filter(({ connection }) => connection.client);
}
