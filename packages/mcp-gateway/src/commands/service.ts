import type { IncomingMessage, ServerResponse } from "node:http";
import {
  type CommandDescription,
  CommandError,
  commandList,
  failure,
  fromToolResult,
  invalidMessage,
  listResponse,
  readPosted,
  success,
  toCommand,
} from "@mnemo/tools/internal/light";
import { SilentCall } from "../backend/call.js";
import { type ClientProfile, LEGACY_VERSION } from "../protocol/eras.js";
import { excessOf, type GatewayLimits } from "../protocol/limits.js";
import { CODE, type Fields, fault, fieldsOf, type RpcAnswer, reasonOf } from "../protocol/messages.js";
import type { GatewayRedactor } from "../protocol/secrets.js";
import { callerOf } from "../relay/callers.js";
import type { Relay } from "../relay/relay.js";
import type { SpareServers } from "../serve/spares.js";

const JSON_TYPE = { "content-type": "application/json" };
const NDJSON_TYPE = { "content-type": "application/x-ndjson", "cache-control": "no-cache" };
const CLIENT: ClientProfile = {
  era: "legacy",
  version: LEGACY_VERSION,
  capabilities: {},
  info: { name: "cmd", version: "1" },
};
/** The official SDK reports wrong arguments as a result, in these words. */
const WRONG_ARGUMENTS = /^(MCP error -32602|Input validation error)/;

export const isCommandRoute = (url = ""): boolean => /^\/(cmd\/?|cmds\.json)(\?|$)/.test(url);

const refuseRequest = (method: string): RpcAnswer =>
  fault(CODE.unknownMethod, `A caller of /cmd cannot be sent ${method}. Call this tool at /mcp.`);

/** `POST /cmd` and `GET /cmds.json`: the server's tools as cmd-ipc commands, by way of the relay. */
export class CommandService {
  constructor(
    private readonly relay: Relay,
    private readonly spares: SpareServers,
    private readonly secrets: GatewayRedactor,
    private readonly limits: GatewayLimits,
  ) {}

  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    read: () => Promise<string>,
  ): Promise<void> {
    const allow = request.url?.startsWith("/cmds.json") ? "GET" : "POST";
    if (request.method !== allow) {
      return this.#end(response.writeHead(405, { ...JSON_TYPE, allow }), { error: `Use ${allow}.` });
    }
    if (allow === "GET") return this.#list(response, JSON_TYPE, commandList);

    const body = await read();
    const excess = excessOf(body, this.limits);
    const posted = excess ? invalidMessage([{ message: excess }]) : readPosted(body);
    if (posted.status !== 200) return this.#end(response.writeHead(posted.status, JSON_TYPE), posted.refusal);
    const { request: message } = posted;
    if (message?.type === "list.commands.request")
      return this.#list(response, NDJSON_TYPE, (commands) => listResponse(message.id, commands));
    response.writeHead(200, NDJSON_TYPE);
    if (!message) return void response.end();

    // A tunnel drops a response that stays silent, and readers of NDJSON skip blank lines.
    const keepAlive = setInterval(() => response.write("\n"), this.limits.keepAliveMs);
    const answer = await this.#execute(response, message.commandId, message.request ?? {}).then(
      (result) => success(message.id, result),
      (error) => failure(message.id, error),
    );
    clearInterval(keepAlive);
    this.#end(response, answer);
  }

  async #list(
    response: ServerResponse,
    headers: Record<string, string>,
    wrap: (commands: CommandDescription[]) => object,
  ): Promise<void> {
    const { result, error } = await this.#run(response, "tools/list", {});
    if (error) return this.#end(response.writeHead(502, JSON_TYPE), { error: error.message });
    const commands = Array.isArray(result.tools) ? result.tools.map(fieldsOf).map(toCommand) : [];
    this.#end(response.writeHead(200, headers), wrap(commands));
  }

  /** Rejects with a `CommandError`. */
  async #execute(response: ServerResponse, name: string, values: Fields): Promise<unknown> {
    const { result, error, outcome } = await this.#run(response, "tools/call", { name, arguments: values });
    if (outcome === "failed" || outcome === "unsent")
      throw new CommandError("channel_disconnected", error.message);
    try {
      if (error) throw new Error(error.message);
      return fromToolResult(result);
    } catch (cause) {
      // Servers have no one way of saying that a tool is unknown.
      const { tools } = fieldsOf((await this.#run(response, "tools/list", {})).result);
      if (Array.isArray(tools) && !tools.some((tool) => fieldsOf(tool).name === name))
        throw new CommandError("not_found", `This gateway offers no command named ${name}. See /cmds.json.`);
      const invalid = error ? error.code === CODE.invalidParams : WRONG_ARGUMENTS.test(reasonOf(cause));
      throw new CommandError(invalid ? "invalid_request" : "internal_error", reasonOf(cause));
    }
  }

  async #run(response: ServerResponse, method: string, params: Fields): Promise<RpcAnswer> {
    const call = new SilentCall(CLIENT, refuseRequest);
    call.callerId = callerOf(response.req.headers);
    const cancel = () => call.cancel();
    if (response.destroyed) return fault(CODE.cancelled, "The caller has left.");
    response.on("close", cancel);
    const request = { kind: "request", id: 0, method, params } as const;
    const answer = await this.spares.run(method, call, (backend) => this.relay.run(backend, request, call));
    response.off("close", cancel);
    return answer;
  }

  #end(response: ServerResponse, body: object): void {
    response.end(`${this.secrets.stringify(body)}\n`);
  }
}
