import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { canCauseMessages } from "../backend/attribution.js";
import type { Backend } from "../backend/backend.js";
import { Call } from "../backend/call.js";
import type { GatewayLimits } from "../options.js";
import { type Client, LEGACY_VERSION } from "../protocol/eras.js";
import { type Answer, CODE, type Fields, fault, fieldsOf } from "../protocol/messages.js";
import type { Secrets } from "../protocol/secrets.js";
import { callerOf } from "../relay/callers.js";
import type { Relay } from "../relay/relay.js";
import type { Spares } from "../serve/spares.js";
import { failed, fromFault, fromResult, type Outcome, readMessage, toCommand } from "./wire.js";

const JSON_TYPE = { "content-type": "application/json" };

export const isCommandRoute = (url = ""): boolean => /^\/(cmd\/?|cmds\.json)(\?|$)/.test(url);

/** A caller of `/cmd` gets one answer, and can be neither told nor asked anything before it. */
class CommandCall extends Call {
  readonly caller = this;
  readonly client: Client = {
    era: "legacy",
    version: LEGACY_VERSION,
    capabilities: {},
    info: { name: "cmd", version: "1" },
    logLevel: undefined,
  };

  notify(): void {}

  async ask(method: string): Promise<Answer> {
    return fault(CODE.unknownMethod, `A caller of /cmd cannot be sent ${method}. Call this tool at /mcp.`);
  }
}

/** `POST /cmd` and `GET /cmds.json`: the server's tools as cmd-ipc commands, by way of the relay. */
export class CommandService {
  constructor(
    private readonly relay: Relay,
    private readonly shared: Backend,
    private readonly spares: Spares | undefined,
    private readonly secrets: Secrets,
    private readonly limits: GatewayLimits,
  ) {}

  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    read: () => Promise<Buffer>,
  ): Promise<void> {
    const allow = request.url?.startsWith("/cmds.json") ? "GET" : "POST";
    if (request.method !== allow) {
      return this.#end(response.writeHead(405, { ...JSON_TYPE, allow }), { error: `Use ${allow}.` });
    }
    if (allow === "GET") return this.#list(response, JSON_TYPE, { cmdschema: "1.0.0" });

    const reading = readMessage(await read(), this.limits);
    if (reading.status !== 200)
      return this.#end(response.writeHead(reading.status, JSON_TYPE), reading.refusal);
    const { id: thid, type, commandId, request: values = {} } = reading.message;
    const headers = { "content-type": "application/x-ndjson", "cache-control": "no-cache" };
    const envelope = (type: string) => ({ id: randomUUID(), type, thid });
    if (type === "list.commands.request")
      return this.#list(response, headers, envelope("list.commands.response"));
    response.writeHead(200, headers);
    // The protocol lets a caller post responses, though the gateway has asked it nothing.
    if (type !== "execute.command.request") return void response.end();

    // A tunnel drops a response that stays silent, and readers of NDJSON skip blank lines.
    const keepAlive = setInterval(() => response.write("\n"), this.limits.keepAliveMs);
    const outcome = await this.#execute(response, commandId, values).finally(() => clearInterval(keepAlive));
    this.#end(response, { ...envelope("execute.command.response"), response: outcome });
  }

  async #list(response: ServerResponse, headers: Record<string, string>, envelope: Fields): Promise<void> {
    const { result, error } = await this.#run(response, "tools/list", {});
    if (error) return this.#end(response.writeHead(502, JSON_TYPE), { error: error.message });
    const commands = Array.isArray(result.tools) ? result.tools.map(toCommand) : [];
    this.#end(response.writeHead(200, headers), { ...envelope, commands });
  }

  async #execute(response: ServerResponse, name: unknown, values: unknown): Promise<Outcome> {
    const { result, error, outcome } = await this.#run(response, "tools/call", { name, arguments: values });
    if (outcome === "failed" || outcome === "unsent") return failed("channel_disconnected", error.message);
    const answer = result ? fromResult(result) : fromFault(error);
    if (answer.ok) return answer;
    // Servers have no one way of saying that a tool is unknown.
    const { tools } = fieldsOf((await this.#run(response, "tools/list", {})).result);
    if (!Array.isArray(tools) || tools.some((tool) => fieldsOf(tool).name === name)) return answer;
    return failed("not_found", `This gateway offers no command named ${name}. See /cmds.json.`);
  }

  async #run(response: ServerResponse, method: string, params: Fields): Promise<Answer> {
    const call = new CommandCall();
    call.callerId = callerOf(response.req.headers);
    const cancel = () => call.cancel();
    if (response.destroyed) return fault(CODE.cancelled, "The caller has left.");
    response.on("close", cancel);
    const work = (backend: Backend) =>
      this.relay.run(backend, { kind: "request", id: 0, method, params }, call);
    const apart = this.shared.server.era === "legacy" && canCauseMessages(method);
    const answer = await (apart && this.spares ? this.spares.run(call, work) : work(this.shared));
    response.off("close", cancel);
    return answer;
  }

  #end(response: ServerResponse, body: Fields): void {
    const json = JSON.stringify(body);
    response.end(`${this.secrets.mayBeIn(json) ? JSON.stringify(this.secrets.fromValue(body)) : json}\n`);
  }
}
