import { deadlineIn } from "@mnemo/home/internal";
import type { ToolSpec } from "@mnemo/tools";
import { parametersOf } from "@mnemo/tools/internal/light";
import type { CallToolResult } from "@modelcontextprotocol/client";
import * as z from "zod";
import type { HubCaller } from "../caller.js";
import type { CallerConnection } from "../caller-connection.js";
import { asJson, asText } from "../results.js";

/** Under the minute after which clients tend to give up. */
export const WAIT_MS = 30_000;
const LISTING_MS = 20_000;

export const server = z.string().describe("A name from list_servers");

export interface HubTool {
  spec: ToolSpec;
  run(args: unknown, caller: HubCaller, signal: AbortSignal): Promise<CallToolResult>;
}

type HubToolHandler<Shape extends z.ZodRawShape, Result> = (
  input: z.infer<z.ZodObject<Shape>>,
  caller: HubCaller,
  signal: AbortSignal,
) => Result | Promise<Result>;

/** A tool that returns an MCP result. An unknown argument is refused, so that a misspelling is noticed. */
export function hubTool<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: HubToolHandler<Shape, CallToolResult>,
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
export const jsonTool = <Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: HubToolHandler<Shape, string | object>,
): HubTool =>
  hubTool(name, description, shape, async (input, caller, signal) => {
    const value = await run(input, caller, signal);
    return typeof value === "string" ? asText(value) : asJson(value);
  });

/** Connects to the named servers, and returns those that are ready in time. `list_servers` reports on the rest. */
export async function connected(
  caller: HubCaller,
  names: string[],
  signal: AbortSignal,
): Promise<CallerConnection[]> {
  const deadline = AbortSignal.any([signal, deadlineIn(LISTING_MS)]);
  const connections = names.map((name) => caller.connectionTo(name));
  const starting = connections.filter(({ connection }) => connection.state === "connecting");
  // Each has a signal of its own, as Node warns of a leak at eleven listeners on one.
  await Promise.allSettled(starting.map((target) => target.ready(AbortSignal.any([deadline]))));
  return connections.filter(({ connection }) => connection.client);
}
