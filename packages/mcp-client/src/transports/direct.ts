import {
  type CallToolRequest,
  type CallToolResult,
  isJSONRPCErrorResponse,
  type JSONRPCMessage,
  ProtocolError,
  type RequestOptions,
  specTypeSchemas,
  type Transport,
} from "@modelcontextprotocol/client";
import { asToolResult } from "../results/tool-result.js";

interface Open {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  onprogress: RequestOptions["onprogress"];
}

/**
 * Makes a 2025 server's tool calls at the transport, and leaves all else to the SDK's client, which must be
 * connected first. On a pipe, the SDK's repeated checks of each message cost more than the call itself.
 */
export class DirectCalls {
  /** By id, which is the progress token too. The SDK's own are numbers. */
  readonly #open = new Map<unknown, Open>();
  #count = 0;

  constructor(private readonly transport: Transport) {
    const { onmessage, onclose } = transport;
    transport.onmessage = (message, extra) => this.#takes(message) || onmessage?.(message, extra);
    transport.onclose = () => {
      onclose?.();
      for (const { reject } of this.#open.values()) reject(new Error("It closed the connection."));
    };
  }

  async callTool(params: CallToolRequest["params"], options: RequestOptions): Promise<CallToolResult> {
    const { signal, onprogress } = options;
    const id = `call-${this.#count++}`;
    const cancel = (): void => {
      this.#open.get(id)?.reject(signal?.reason);
      const params = { requestId: id, reason: String(signal?.reason) };
      this.transport.send({ jsonrpc: "2.0", method: "notifications/cancelled", params }).catch(() => {});
    };
    try {
      const result = await new Promise((resolve, reject) => {
        this.#open.set(id, { resolve, reject, onprogress });
        const tracked = { ...params, _meta: { progressToken: id } };
        this.transport.send({ jsonrpc: "2.0", id, method: "tools/call", params: tracked }).catch(reject);
        signal?.addEventListener("abort", cancel);
      });
      return asToolResult(result);
    } finally {
      this.#open.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  #takes(message: JSONRPCMessage): boolean {
    if ("method" in message) {
      const call =
        message.method === "notifications/progress" && this.#open.get(message.params?.progressToken);
      if (!call) return false;
      const update = specTypeSchemas.Progress["~standard"].validate(message.params);
      if (!update.issues) call.onprogress?.(update.value);
      return true;
    }
    const call = this.#open.get(message.id);
    if (!call) return false;
    if ("result" in message) call.resolve(message.result);
    else if (!isJSONRPCErrorResponse(message))
      call.reject(new Error("Its answer is neither a result nor an error."));
    else call.reject(ProtocolError.fromError(message.error.code, message.error.message, message.error.data));
    return true;
  }
}
