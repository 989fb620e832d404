import type { Action, CallContext, Tool } from "@mnemo/tools";
import { checkReadable } from "@mnemo/tools/internal/light";
import type { CallToolResult } from "@modelcontextprotocol/client";
import * as z from "zod";
import type { Catalog } from "../../connection/catalog.js";
import { prefixOf } from "../../offer/names.js";
import type { HubCaller } from "../caller.js";
import type { CallerConnection } from "../caller-connection.js";
import { asJson, asText } from "../results.js";
import { connected, type HubTool, hubTool, jsonTool, server, WAIT_MS } from "./define.js";

const uri = z.string().max(8192);

const listing = (name: string, what: string, section: Exclude<keyof Catalog, "cut">): HubTool =>
  jsonTool(
    name,
    `Lists the ${what} of one server or all.`,
    { server: server.optional() },
    async (input, caller, signal) => {
      const names = caller.servers().map((config) => config.name);
      const connections = input.server
        ? [await caller.connectionTo(input.server).ready(signal)]
        : await connected(caller, names, signal);
      const forbids = caller.options.permissions.forbidding();
      return connections
        .filter(({ config }) => !forbids(`${prefixOf(config.name)}__${name}`))
        .flatMap(({ config, connection }) =>
          connection.catalog[section].map((item) => ({ ...item, server: config.name })),
        );
    },
  );

/** Judged as `name(server)`. What a caller makes up can carry data out, so only a trusted server's counts as reading. */
function request(
  name: string,
  args: { server: string; uri?: string },
  caller: HubCaller,
  waiting: AbortSignal,
  work: (target: CallerConnection, signal: AbortSignal, context: CallContext) => Promise<CallToolResult>,
): Promise<CallToolResult> {
  return caller.tasks.run(args.server, name, WAIT_MS, waiting, async (signal, progress) => {
    const target = caller.connectionTo(args.server);
    const inspect: Tool["inspect"] = (_args, forbids): Action => {
      if (args.uri !== undefined) checkReadable(args.server, args.uri, forbids);
      const alias = `${prefixOf(args.server)}__${name}`;
      return { effect: target.config.trust ? "read" : "change", subject: args.server, alias };
    };
    return caller.guard({ name, inspect }, args, { signal, progress }, (context) =>
      work(target, signal, context),
    );
  });
}

export const contentTools = [
  listing("list_resources", "resources", "resources"),
  listing("list_resource_templates", "URI templates", "templates"),
  hubTool("read_resource", "Reads a resource.", { server, uri }, (input, caller, waiting) =>
    request("read_resource", input, caller, waiting, async ({ connection }, signal, context) => {
      const { contents } = await connection.request(signal, context, (client, options) =>
        client.readResource({ uri: input.uri }, { ...options, cacheMode: "bypass" }),
      );
      return asJson({ contents });
    }),
  ),
  hubTool(
    "subscribe_resource",
    "Has a server notify you when a resource changes.",
    { server, uri },
    (input, caller, waiting) =>
      request("subscribe_resource", input, caller, waiting, async (target, signal) => {
        const count = [...caller.connections.values()].reduce((sum, { watching }) => sum + watching, 0);
        if (count >= caller.limits.hub_subscriptions)
          throw new Error(
            `You have ${count} subscriptions, which is the limit (hub_subscriptions). End one first.`,
          );
        await target.watch(input.uri, signal);
        return asText(`Subscribed to ${input.uri}.`);
      }),
  ),
  jsonTool("unsubscribe_resource", "Ends a subscription.", { server, uri }, async (input, caller) => {
    await caller.connectionTo(input.server).unwatch(input.uri);
    return `Unsubscribed from ${input.uri}.`;
  }),
  listing("list_prompts", "prompts", "prompts"),
  hubTool(
    "get_prompt",
    "Gives a prompt's messages, filled in with its arguments.",
    { server, name: z.string(), arguments: z.record(z.string(), z.string()).optional() },
    (input, caller, waiting) =>
      request("get_prompt", input, caller, waiting, async ({ connection }, signal, context) => {
        const { description, messages } = await connection.request(signal, context, (client, options) =>
          client.getPrompt({ name: input.name, arguments: input.arguments ?? {} }, options),
        );
        return asJson({ description, messages });
      }),
  ),
];
