import { Client, type Implementation, type Transport } from "@modelcontextprotocol/client";
import { type ChannelOptions, ClientChannel } from "../channel.js";
import { type CommandMessage, type CommandRequest, listResponse, success } from "../messages.js";
import { fromToolResult, toCommand } from "./convert.js";

/** Makes commands of an MCP server's tools. */
export class McpClientChannel extends ClientChannel {
  readonly client: Client;
  readonly #transport: Transport;

  constructor(options: ChannelOptions & { transport: Transport; clientInfo?: Implementation }) {
    super(options);
    this.#transport = options.transport;
    this.client = new Client(options.clientInfo ?? { name: options.id, version: "1" });
    this.client.onclose = () => void super.close();
  }

  override start(): Promise<void> {
    return this.client.connect(this.#transport, { timeout: this.timeout });
  }

  override async close(): Promise<void> {
    await super.close();
    await this.client.close();
  }

  protected async exchange(request: CommandRequest, { signal }: AbortController): Promise<CommandMessage> {
    const options = { signal, timeout: this.timeout };
    if (request.type === "list.commands.request") {
      const { tools } = await this.client.listTools(undefined, options);
      return listResponse(request.id, tools.map(toCommand));
    }
    const result = await this.client.callTool(
      { name: request.commandId, arguments: request.request },
      options,
    );
    return success(request.id, fromToolResult(result));
  }
}
