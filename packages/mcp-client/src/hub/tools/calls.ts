import { timeBoxed } from "@mnemo/tools/internal/light";
import * as z from "zod";
import { fromToolResult } from "../results.js";
import { connected, hubTool, jsonTool, server, WAIT_MS } from "./define.js";

const MATCHING_MS = 250;

const pattern = z.string().max(512).optional().describe("A regular expression");
const task_id = z.string();

function matching<Item extends { name: string }>(items: Item[], source = ""): Item[] {
  if (source === "") return items;
  const expression = new RegExp(source);
  return timeBoxed(MATCHING_MS, "That regular expression is too slow. Use a simpler one.", () =>
    items.filter(({ name }) => expression.test(name)),
  );
}

export const callTools = [
  jsonTool(
    "list_tools",
    "Lists the servers' tools with their schemas. Narrow it by server or tool name.",
    { server: pattern, tool: pattern },
    async (wanted, caller, signal) => {
      const servers = caller.servers();
      const names = matching(servers, wanted.server).map(({ name }) => name);
      const [connections, remote = []] = await Promise.all([
        connected(caller, names, signal),
        caller.options.remote?.list(signal),
      ]);
      const forbids = caller.options.permissions.forbidding();
      const own = connections.flatMap(({ config, connection, tools }) =>
        connection.catalog.tools.flatMap(({ name, description, inputSchema, annotations }) => {
          const judged = tools.get(name);
          if (!judged || forbids(judged.name)) return [];
          return { server: config.name, name, description, inputSchema, annotations };
        }),
      );
      const elsewhere = remote
        .filter((tool) => !servers.some(({ name }) => name === tool.server))
        .map(({ parameters, ...tool }) => ({
          name: tool.server,
          tool: { ...tool, inputSchema: parameters },
        }));
      return matching([...own, ...matching(elsewhere, wanted.server).map(({ tool }) => tool)], wanted.tool);
    },
  ),
  hubTool(
    "execute_tool",
    "Calls a server's tool. If it outlasts timeout_ms, or its server asks you something, you get a taskId instead of the result.",
    {
      server,
      tool: z.string(),
      args: z.record(z.string(), z.unknown()).optional(),
      timeout_ms: z.number().min(0).max(600_000).default(WAIT_MS).describe("0 makes it a task at once"),
    },
    ({ server, tool: name, args = {}, timeout_ms }, caller, waiting) =>
      caller.tasks.run(server, name, timeout_ms, waiting, async (signal, progress) => {
        const { remote } = caller.options;
        if (remote && !caller.servers().some((config) => config.name === server))
          return fromToolResult(await remote.call(server, name, args, signal));
        const { connection, tools } = await caller.connectionTo(server).ready(signal);
        const tool = tools.get(name);
        if (!tool) throw new Error(`The server ${server} offers no tool ${name}. See list_tools.`);
        return caller.guard(tool, args, { signal, progress }, (context) =>
          connection.callTool(name, args, signal, context),
        );
      }),
  ),
  jsonTool(
    "list_tasks",
    "Lists your calls that go on in the background.",
    { include_completed: z.boolean().default(false), server: server.optional() },
    ({ include_completed, server }, { tasks }) =>
      tasks
        .list()
        .filter(
          (task) => (include_completed || task.status === "working") && (!server || task.server === server),
        ),
  ),
  jsonTool(
    "get_task",
    "Gives a task's status, its progress and at last its result.",
    { task_id },
    (input, caller) => caller.tasks.get(input.task_id),
  ),
  jsonTool("cancel_task", "Cancels a task at its server.", { task_id }, (input, caller) =>
    caller.tasks.cancel(input.task_id),
  ),
];
