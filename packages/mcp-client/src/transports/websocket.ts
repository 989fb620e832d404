import { once } from "node:events";
import { errorCode, type MnemoError } from "@mnemo/home";
import { deserializeMessage, type JSONRPCMessage, type Transport } from "@modelcontextprotocol/client";
import { WebSocket } from "ws";
import { excessOf, MESSAGE_BYTES, tooLong } from "./limits.js";

/** One message a frame, under the subprotocol `mcp`. The SDK has none that can send headers. */
export class WebSocketTransport implements Transport {
  onclose: Transport["onclose"];
  onerror: Transport["onerror"];
  onmessage: Transport["onmessage"];
  /** Why it closed by itself, where that is known. */
  fault: MnemoError | undefined;
  private socket: WebSocket | undefined;

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
  ) {}

  async start(): Promise<void> {
    this.socket = new WebSocket(this.url, "mcp", { headers: this.headers, maxPayload: MESSAGE_BYTES })
      .on("error", (error) => {
        if (errorCode(error) === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") this.refuse(tooLong());
        else this.onerror?.(error);
      })
      .on("close", () => this.onclose?.())
      .on("message", (data) => {
        const json = String(data);
        const excess = excessOf(json);
        if (excess) return this.refuse(excess);
        try {
          this.onmessage?.(deserializeMessage(json));
        } catch (cause) {
          this.onerror?.(new Error("A frame was not JSON-RPC.", { cause }));
        }
      });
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

  private refuse(fault: MnemoError): void {
    this.fault ??= fault;
    void this.close();
  }
}
