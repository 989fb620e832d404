import { MnemoError } from "@mnemo/home";
import {
  type CommandRequest,
  commandsOf,
  commandUrl,
  executeRequest,
  headersWith,
  listRequest,
  post,
  toTool,
  toToolResult,
  type Values,
} from "@mnemo/tools/internal/light";
import type { JSONRPCMessage, JSONRPCRequest, Result, Transport } from "@modelcontextprotocol/client";
import { statusOf } from "../errors.js";
import { MESSAGE_LIMITS, tooLarge } from "./limits.js";
import { hasTooManyParts } from "./message-readers.js";

const UNKNOWN_METHOD = { code: -32601, message: "A /cmd service has tools only." };
const excessOf = (line: string) => (hasTooManyParts(line, MESSAGE_LIMITS) ? tooLarge("parts") : undefined);

/** Stands in for an MCP server in front of a `/cmd` service, so that its commands are tools like any others. */
export class CmdTransport implements Transport {
  onclose: Transport["onclose"];
  onerror: Transport["onerror"];
  onmessage: Transport["onmessage"];
  private readonly inFlight = new Map<unknown, AbortController>();

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
  ) {}

  async start(): Promise<void> {}

  /** Rejects if the service cannot be reached or refuses, as the HTTP transport does. */
  async send(message: JSONRPCMessage): Promise<void> {
    if (!("method" in message)) return;
    if (message.method === "notifications/cancelled") this.inFlight.get(message.params?.requestId)?.abort();
    if (!("id" in message)) return;
    const { id } = message;
    const controller = new AbortController();
    this.inFlight.set(id, controller);
    try {
      const result = await this.answer(message, controller.signal);
      this.onmessage?.(
        result ? { jsonrpc: "2.0", id, result } : { jsonrpc: "2.0", id, error: UNKNOWN_METHOD },
      );
    } catch (error) {
      if (controller.signal.aborted) return;
      if (statusOf(error) !== 401) throw error;
      throw new MnemoError("It wants credentials.", {
        code: "mcp_failed",
        hint: "Add or correct its Authorization header.",
      });
    } finally {
      this.inFlight.delete(id);
    }
  }

  async close(): Promise<void> {
    for (const controller of this.inFlight.values()) controller.abort();
    this.onclose?.();
  }

  private async answer(
    { method, params = {} }: JSONRPCRequest,
    signal: AbortSignal,
  ): Promise<Result | undefined> {
    const ask = (question: CommandRequest) =>
      post(commandUrl(this.url), headersWith(this.headers), question, signal, excessOf);
    switch (method) {
      case "initialize": {
        // cmd-ipc has no handshake, so a list request checks that the service is there.
        commandsOf(await ask(listRequest()));
        const serverInfo = { name: "cmd", version: "1" };
        return { protocolVersion: params.protocolVersion, capabilities: { tools: {} }, serverInfo };
      }
      case "ping":
        return {};
      case "tools/list":
        return { tools: commandsOf(await ask(listRequest())).map(toTool) };
      case "tools/call":
        return toToolResult(
          await ask(executeRequest(String(params.name), params.arguments as Values | undefined)),
        );
      default:
        return undefined;
    }
  }
}
