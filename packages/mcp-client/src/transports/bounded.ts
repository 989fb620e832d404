import type { MnemoError } from "@mnemo/home";
import { isObject, parseOrUndefined } from "@mnemo/home/internal/portable";
import { isJSONRPCResponse, type JSONRPCMessage, type Transport } from "@modelcontextprotocol/client";
import { MESSAGE_LIMITS, tooLarge } from "./limits.js";
import type { MessageSink } from "./message-readers.js";

const MALFORMED = { code: -32603, message: "Its answer is neither a result nor an error." };

/** A transport that hands the SDK what reaches its `sink`, and closes at a message that is past the limits. */
export abstract class BoundedTransport implements Transport {
  onclose: Transport["onclose"];
  onerror: Transport["onerror"];
  onmessage: Transport["onmessage"];
  /** Why it closed by itself, where that is known. */
  fault: MnemoError | undefined;

  protected readonly sink: MessageSink = {
    limits: MESSAGE_LIMITS,
    onText: (json) => this.receive(parseOrUndefined(json)),
    onExcess: (limit) => {
      this.fault ??= tooLarge(limit);
      void this.close();
    },
  };

  abstract start(): Promise<void>;
  abstract send(message: JSONRPCMessage): Promise<void>;
  abstract close(): Promise<void>;

  private receive(message: unknown): void {
    // Many servers print banners and logs among their messages. The SDK checks the rest of what is passed on.
    if (!isObject(message) || message.jsonrpc !== "2.0") return;
    if ("method" in message) return void this.onmessage?.(message as JSONRPCMessage);
    // The SDK ignores a malformed response, which would leave its call waiting.
    const { jsonrpc, id, result, error } = message;
    const responses = [{ result }, { error }, { error: MALFORMED }].map((rest) => ({ jsonrpc, id, ...rest }));
    const response = responses.find(isJSONRPCResponse);
    if (response) this.onmessage?.(response as JSONRPCMessage);
  }
}
