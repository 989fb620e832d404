import { once } from "node:events";
import { errorCode } from "@mnemo/home";
import type { JSONRPCMessage } from "@modelcontextprotocol/client";
import { WebSocket } from "ws";
import { BoundedTransport } from "./bounded.js";
import { deliver } from "./message-readers.js";

/** One message a frame, under the subprotocol `mcp`. The SDK has none that can send headers. */
export class WebSocketTransport extends BoundedTransport {
  private socket: WebSocket | undefined;

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
  ) {
    super();
  }

  async start(): Promise<void> {
    this.socket = new WebSocket(this.url, "mcp", {
      headers: this.headers,
      maxPayload: this.sink.limits.bytes,
    })
      .on("error", (error) => {
        if (errorCode(error) === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") this.sink.onExcess("bytes");
        else this.onerror?.(error);
      })
      .on("close", () => this.onclose?.())
      .on("message", (data) => deliver(String(data), this.sink));
    await once(this.socket, "open");
  }

  send(message: JSONRPCMessage): Promise<void> {
    return new Promise((resolve, reject) => {
      this.socket?.send(JSON.stringify(message), (error) => (error ? reject(error) : resolve()));
    });
  }

  async close(): Promise<void> {
    this.socket?.terminate();
  }
}
