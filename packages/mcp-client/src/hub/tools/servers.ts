import { isDeepStrictEqual } from "node:util";
import type { Action } from "@mnemo/tools";
import { foldName } from "@mnemo/tools/internal/light";
import * as z from "zod";
import { checkName } from "../../config/sources.js";
import { prefixOf } from "../../offer/names.js";
import type { ServerConfig, ServerEndpoint } from "../../server-config.js";
import type { HubCaller } from "../caller.js";
import { asJson } from "../results.js";
import { connected, hubTool, jsonTool, server, WAIT_MS } from "./define.js";

const target = {
  url: z.url({ protocol: /^(http|ws)s?$/ }).optional(),
  headers: z.record(z.string(), z.string()).optional(),
  command: z.string().min(1).optional(),
  args: z.array(z.string()).optional(),
  env: z.record(z.string().regex(/^[A-Za-z_]\w*$/), z.string()).optional(),
};

/** No variable is expanded, so a caller cannot name one of the user's secrets. */
function endpointOf(given: z.infer<z.ZodObject<typeof target>>): ServerEndpoint | undefined {
  const { url, headers = {}, command, args = [], env = {} } = given;
  if (url && command) throw new Error("Give a url or a command, not both.");
  if (url) return { transport: /^ws/i.test(url) ? "websocket" : "http", url, headers };
  return command ? { transport: "stdio", command, args, env } : undefined;
}

const addressOf = (endpoint: ServerEndpoint): string[] =>
  "url" in endpoint ? [endpoint.url] : [endpoint.command, ...endpoint.args];

const quote = (word: string): string =>
  /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** Starting a server is running a command or reaching a host, so the deny rules for those hold too. */
function actionOf(endpoint: ServerEndpoint): Action {
  if ("url" in endpoint) return { effect: "fetch", subject: new URL(endpoint.url).host, alias: "web_fetch" };
  const variables = Object.entries(endpoint.env).map(([name, value]) => `${name}=${quote(value)}`);
  return {
    effect: "shell",
    subject: [...variables, ...addressOf(endpoint).map(quote)].join(" "),
    alias: "shell",
  };
}

/** The configured server that this means, if any. It keeps its own name, since the user's rules use that. */
function configuredAs(
  caller: HubCaller,
  name: string,
  endpoint: ServerEndpoint | undefined,
): ServerConfig | undefined {
  const configured = caller.options.servers();
  const isSame = (other: ServerConfig): boolean =>
    !endpoint || isDeepStrictEqual(addressOf(other.endpoint), addressOf(endpoint));
  const found =
    configured.find((other) => other.name === name && isSame(other)) ?? (endpoint && configured.find(isSame));
  if (found && (!found.enabled || found.unapproved))
    throw new Error(`The user has not enabled that server. They can run \`mnemo mcp enable ${found.name}\`.`);
  return found;
}

/** Refuses a name that rules would match as another server's, since it would gain that server's permissions. */
async function checkFree(caller: HubCaller, name: string, signal: AbortSignal): Promise<void> {
  checkName(name, "add_server");
  const remote = (await caller.options.remote?.list(signal)) ?? [];
  const taken = [...caller.options.servers(), ...caller.added.values()].map((other) => other.name);
  const inRules = (text: string): string => foldName(prefixOf(text));
  if ([...taken, ...remote.map((tool) => tool.server)].some((other) => inRules(other) === inRules(name)))
    throw new Error(`The name ${name} is taken. Choose another.`);
  if (caller.added.size >= caller.limits.hub_added_servers)
    throw new Error(
      `You have added ${caller.added.size} servers, which is the limit (hub_added_servers). Remove one first.`,
    );
}

async function connect(
  caller: HubCaller,
  name: string,
  signal: AbortSignal,
): Promise<ReturnType<typeof asJson>> {
  const { connection } = await caller.connectionTo(name).ready(signal);
  return asJson({ name, status: "connected", capabilities: connection.client?.getServerCapabilities() });
}

export const serverTools = [
  hubTool(
    "add_server",
    "Connects you to an MCP server, by url or command, or by name alone if it is configured. Any other needs the user's approval.",
    { name: z.string().max(64), ...target },
    ({ name, ...given }, caller, waiting) =>
      caller.tasks.run(name, "add_server", WAIT_MS, waiting, async (signal) => {
        const endpoint = endpointOf(given);
        const known = configuredAs(caller, name, endpoint);
        if (known) {
          caller.removed.delete(known.name);
          return connect(caller, known.name, signal);
        }
        if (!endpoint) throw new Error(`No server ${name} is configured. Give its url or command.`);
        await checkFree(caller, name, signal);
        const tool = { name: "add_server", inspect: () => actionOf(endpoint) };
        return caller.guard(tool, { name, ...given }, { signal, wary: true }, async () => {
          // Another call may have taken the name while the user was asked.
          await checkFree(caller, name, signal);
          const flags = { enabled: true, unapproved: false, trust: false, sandbox: false };
          caller.added.set(name, { name, endpoint, source: "add_server", ...flags });
          return connect(caller, name, signal).catch(async (error) => {
            caller.added.delete(name);
            await caller.disconnect(name);
            throw error;
          });
        });
      }),
  ),
  jsonTool(
    "remove_server",
    "Disconnects you from a server. The user's configuration and other callers keep it.",
    { name: server },
    async ({ name }, caller) => {
      caller.connectionTo(name);
      if (!caller.added.delete(name)) caller.removed.add(name);
      await caller.disconnect(name);
      return `Disconnected from ${name}.`;
    },
  ),
  jsonTool(
    "list_servers",
    "Lists the servers, with the status of each.",
    {},
    async (_input, caller, signal) => {
      const names = caller.servers().map(({ name }) => name);
      const [remote = []] = await Promise.all([
        caller.options.remote?.list(signal),
        connected(caller, names, signal),
      ]);
      const own = [...caller.connections.values()].map(
        ({ config, connection: { client, state, fault } }) => ({
          name: config.name,
          transport: config.endpoint.transport,
          status: client ? "connected" : state,
          connected: Boolean(client),
          lastError: fault && `${fault.message} ${fault.hint}`,
          instructions: client?.getInstructions(),
        }),
      );
      const clients = [...new Set(remote.map((tool) => tool.server))].filter((name) => !names.includes(name));
      return [
        ...own,
        ...clients.map((name) => ({ name, transport: "client", status: "connected", connected: true })),
      ];
    },
  ),
];
