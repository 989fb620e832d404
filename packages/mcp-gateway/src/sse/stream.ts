import {
  CODE,
  type Fields,
  fault,
  fieldsOf,
  type RpcAnswer,
  type RpcMessage,
  type RpcRequest,
} from "../protocol/messages.js";
import type { LegacyService } from "../serve/legacy.js";
import type { HttpReply } from "../serve/reply.js";
import type { GatewaySession } from "../serve/session.js";
import type { RegisteredTools, ToolProvider } from "./tool-provider.js";

export interface Puppet {
  id: string;
  /** Asked at each request, so the two clients may come and go in any order. */
  find(): RegisteredTools | undefined;
}

/** One client of the SSE transport. All that it is told goes down its one stream, and its session ends with that. */
export class SseClient {
  /** Set if this gateway takes its clients' tools. */
  provider: ToolProvider | undefined;
  #session: GatewaySession | undefined;
  #opening: Promise<RpcAnswer> | undefined;

  /** `name` is the `sessionId` that the client chose. It is there to be a puppet's id, and admits nobody. */
  constructor(
    private readonly legacy: LegacyService,
    readonly reply: HttpReply,
    readonly name: string | undefined,
    readonly puppet: Puppet | undefined,
  ) {}

  notify(method: string, params: Fields): void {
    this.reply.send({ kind: "notification", method, params });
  }

  /** Never rejects. */
  async take(message: RpcMessage): Promise<void> {
    if (message.kind !== "request") return this.#session && this.legacy.accept(this.#session, message);
    this.reply.expect();
    // A client whose stream broke opens another and carries on, with no new `initialize`.
    this.#opening ??= this.#open(message.method === "initialize" ? message.params : {});
    const opened = await this.#opening;
    if (opened.error) this.#opening = undefined;
    const session = this.#session;
    if (!session || message.method === "initialize") return this.reply.finish(message.id, opened);
    const next = await this.#interpret(message);
    if ("kind" in next) await this.legacy.request(session, next, this.reply);
    else this.reply.finish(message.id, next);
  }

  close(): void {
    this.provider?.leave();
    if (this.#session) void this.legacy.sessions.end(this.#session);
  }

  async #open(params: Fields): Promise<RpcAnswer> {
    const answer = await this.legacy.open(params, (session) => {
      this.#session = session;
      session.endsWithStream = true;
      if (this.reply.open) session.listen(this.reply);
      else this.close();
    });
    if (!answer.result || !this.puppet) return answer;
    const capabilities = { ...fieldsOf(answer.result.capabilities), tools: { listChanged: true } };
    // The server's instructions are about tools that this client will not see.
    return { result: { ...answer.result, capabilities, instructions: undefined } };
  }

  /** The answer, or else the request to put to the server. */
  #interpret(request: RpcRequest): RpcRequest | RpcAnswer | Promise<RpcAnswer> {
    const { method, params } = request;
    if (method === "client/register_tools") return this.provider?.register(params) ?? NOT_THE_HUB;
    if (method === "proxy/tool_response") return this.provider?.respond(params) ?? NOT_THE_HUB;
    if (!this.puppet) return request;
    const offer = this.puppet.find();
    if (method === "tools/list") return { result: { tools: offer?.tools.map(listed) ?? [] } };
    if (method !== "tools/call") return request;
    if (!offer) return fault(CODE.invalidParams, `No client named ${this.puppet.id} has registered tools.`);
    const tool = offer.tools.find(({ name }) => name === params.name);
    if (!tool)
      return fault(CODE.invalidParams, `${this.puppet.id} has no tool named ${JSON.stringify(params.name)}.`);
    return {
      ...request,
      params: { _meta: params._meta, ...offer.registration.route(tool.name, params.arguments ?? {}) },
    };
  }
}

/** A strict client refuses the whole list over one schema that leaves its type unsaid. */
const listed = (tool: RegisteredTools["tools"][number]): Fields => ({
  ...tool,
  inputSchema: { ...tool.inputSchema, type: "object" },
});

export const ONLY_THE_HUB =
  "This gateway does not take its clients' tools. Connect to the hub: mnemo mcp serve --http.";
const NOT_THE_HUB = fault(CODE.unknownMethod, ONLY_THE_HUB);
