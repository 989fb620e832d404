import { randomUUID } from "node:crypto";
import { checkTools } from "../answer.js";
import { faults, refusal } from "../faults.js";
import { argumentsOf, type McpCall } from "../script.js";
import type { XaiOptions } from "../state.js";
import type { Item, ItemEvent, ItemPlay } from "./items.js";
import { McpClient, RpcError } from "./mcp-client.js";
import type { ResponsesRequest } from "./request.js";

type McpTool = Extract<ResponsesRequest["tools"][number], { type: "mcp" }>;

interface Server {
  tool: McpTool;
  client?: McpClient;
  /** Absent if it could not be reached. */
  names?: string[];
}

const INTERNAL_HOST =
  /(^|\.)localhost\.?$|^\[(::|f[c-e])|^(0|10|127|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+)+$/;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Ends a stream with an `error` event. */
export class StreamError extends Error {}

/** The MCP servers of one request. */
export class RemoteServers {
  readonly #options: XaiOptions;
  readonly #body: ResponsesRequest;
  readonly #servers: Server[];
  /** The error that the stream must end with before the model says anything. */
  failure: string | undefined;

  constructor(options: XaiOptions, body: ResponsesRequest) {
    this.#options = options;
    this.#body = body;
    const tools = body.tools.filter((tool) => tool.type === "mcp");
    if (new Set(tools.map((tool) => tool.server_label)).size < tools.length) {
      throw refusal(400, "Duplicate server_label.");
    }
    for (const { server_url } of options.allowInternalMcp ? [] : tools) {
      const { hostname, protocol } = new URL(server_url);
      if (INTERNAL_HOST.test(hostname)) throw faults["local-mcp"](server_url);
      if (protocol !== "https:") throw refusal(400, `Server URL must use HTTPS: ${server_url}`);
    }
    this.#servers = tools.map((tool) => ({ tool, client: clientFor(tool, options) }));
  }

  /** Lists every server's tools, as `label/name`, or refuses the request. */
  async connect(): Promise<string[]> {
    const list = async (server: Server): Promise<void> => {
      const { allowed_tools: allowed } = server.tool;
      const names = await server.client?.open().catch(() => undefined);
      server.names = names?.filter((name) => !allowed?.length || allowed.includes(name));
    };
    await Promise.all(this.#servers.map(list));

    const dead = this.#servers.find(({ names }) => !names);
    if (dead && this.#options.deadMcp !== "failed-call") {
      this.failure = this.#complaint(dead);
      if (!this.#failsInStream) throw refusal(400, this.failure);
    }
    const listed = this.#servers.flatMap(({ tool, names = [] }) =>
      names.map((name) => `${tool.server_label}/${name}`),
    );
    checkTools(this.#body.tools.length - this.#servers.length + listed.length, []);
    return listed;
  }

  /** The call is made while its events are read, and only then is the item complete. */
  play(responseId: string, call: McpCall): ItemPlay[] {
    const server = this.#servers.find(({ tool }) => tool.server_label === call.server);
    if (!server || server.names?.includes(call.name) === false || this.#body.tool_choice === "none")
      return [];
    const added = {
      id: `mcp_${responseId}_call-${randomUUID()}-0`,
      type: "mcp_call",
      status: "in_progress",
      name: call.name,
      server_label: call.server,
      error: "",
      arguments: "",
      output: "",
    };
    const done = { ...added, arguments: argumentsOf(call) };
    return [{ added, events: this.#call(server, call, done), done }];
  }

  async close(): Promise<void> {
    await Promise.all(this.#servers.map(({ client }) => client?.close()));
  }

  async *#call(server: Server, call: McpCall, done: Item): AsyncIterable<ItemEvent> {
    yield ["mcp_call.in_progress"];
    yield ["mcp_call_arguments.delta", { delta: done.arguments }];
    yield ["mcp_call_arguments.done", { arguments: done.arguments }];
    try {
      if (!server.client || !server.names) throw new Error("unreachable");
      const result = await server.client.ask("tools/call", {
        name: call.name,
        arguments: call.arguments ?? {},
      });
      Object.assign(done, { status: "completed", output: JSON.stringify({ isError: false, ...result }) });
    } catch (error) {
      const reached = error instanceof RpcError;
      if (!reached && this.#failsInStream) throw new StreamError(this.#complaint(server));
      Object.assign(done, { status: "failed", error: reached ? error.message : this.#complaint(server) });
    }
    yield [`mcp_call.${done.status}`];
  }

  get #failsInStream(): boolean {
    return this.#options.deadMcp === "stream-error" && this.#body.stream;
  }

  /** This wording has not been seen from the service. */
  #complaint({ tool }: Server): string {
    return (
      this.#options.deadMcpMessage ??
      `Failed to connect to MCP server '${tool.server_label}' at ${tool.server_url}`
    );
  }
}

function clientFor(tool: McpTool, { reach, allowInternalMcp }: XaiOptions): McpClient | undefined {
  const url = new URL(tool.server_url);
  const direct = allowInternalMcp && LOOPBACK.test(url.hostname) ? url : undefined;
  const mapped = reach?.(new URL(url)) ?? direct;
  if (!mapped) return undefined;
  if (!LOOPBACK.test(mapped.hostname)) throw new Error("`reach` must give a loopback URL.");
  const address =
    mapped.pathname === "/" ? new URL(mapped.origin + url.pathname + url.search) : new URL(mapped);
  if (address.hostname === "localhost") address.hostname = "127.0.0.1";
  const { authorization, headers } = tool;
  return new McpClient(address, { ...(authorization && { authorization }), ...headers, host: url.host });
}
