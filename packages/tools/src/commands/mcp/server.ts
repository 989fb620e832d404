import { type Implementation, Server, type Transport } from "@modelcontextprotocol/server";
import { type ChannelOptions, ServerChannel } from "../channel.js";
import { commandsOf, executeRequest, listRequest } from "../messages.js";
import { toTool, toToolResult } from "./convert.js";

interface McpServerChannelOptions extends Omit<ChannelOptions, "commandPrefix"> {
  transport: Transport;
  serverInfo?: Implementation;
  instructions?: string;
}

/** Offers a registry's commands as tools, to the one MCP client on its transport. */
export class McpServerChannel extends ServerChannel {
  readonly server: Server;
  readonly #transport: Transport;

  constructor(options: McpServerChannelOptions) {
    super(options);
    const { id, transport, serverInfo = { name: id, version: "1" }, instructions } = options;
    this.#transport = transport;
    this.server = new Server(serverInfo, { capabilities: { tools: {} }, instructions });
    this.server.onclose = () => void super.close();
    this.server.setRequestHandler("tools/list", async () => ({
      tools: commandsOf(await this.registry.ask(listRequest())).map(toTool),
    }));
    this.server.setRequestHandler("tools/call", async ({ params }) =>
      toToolResult(await this.registry.ask(executeRequest(params.name, params.arguments))),
    );
  }

  override start(): Promise<void> {
    return this.server.connect(this.#transport);
  }

  override async close(): Promise<void> {
    await super.close();
    await this.server.close();
  }
}
