import { setTimeout as delay } from "node:timers/promises";
import {
  type CallToolRequest,
  type CallToolResult,
  type Client,
  type RequestOptions,
  specTypeSchemas,
} from "@modelcontextprotocol/client";
import * as z from "zod";

const POLL_MS = { least: 100, usual: 1000, most: 10_000 };

const task = z.object({
  taskId: z.string(),
  status: z.string(),
  statusMessage: z.string().optional().catch(undefined),
  pollInterval: z.number().catch(POLL_MS.usual),
});
const begun = z.union([z.object({ task }), z.looseObject({ task: z.undefined().optional() })]);

/** Calls a tool by the task protocol of 2025-11-25, and waits for its result. Each poll counts as progress. */
export async function callAsTask(
  client: Client,
  params: CallToolRequest["params"],
  options: RequestOptions,
): Promise<CallToolResult> {
  const { signal, onprogress } = options;
  const first = await client.request(
    { method: "tools/call", params: { ...params, task: {} } },
    begun,
    options,
  );
  if (!first.task) {
    const result = specTypeSchemas.CallToolResult["~standard"].validate(first);
    if (result.issues) throw new Error(`Its answer is not a tool's result: ${result.issues[0]?.message}`);
    return result.value;
  }
  let now = first.task;
  const about = (method: string) => ({ method, params: { taskId: now.taskId } });
  try {
    for (let progress = 0; now.status === "working"; progress++) {
      onprogress?.({ progress, message: now.statusMessage });
      await delay(Math.min(Math.max(now.pollInterval, POLL_MS.least), POLL_MS.most), undefined, { signal });
      now = await client.request(about("tasks/get"), task, options);
    }
    if (now.status === "cancelled") throw new Error("The server cancelled the task.");
    // A server that needs input asks for it while this request is open.
    return await client.request(about("tasks/result"), specTypeSchemas.CallToolResult, options);
  } catch (error) {
    if (now.status === "failed" && now.statusMessage) throw new Error(now.statusMessage, { cause: error });
    if (["working", "input_required"].includes(now.status))
      client.request(about("tasks/cancel"), z.unknown()).catch(() => {});
    throw error;
  }
}
