import type { Readable, Writable } from "node:stream";
import { readLines, toMnemoError } from "@mnemo/home";
import {
  type CallToolResult,
  parseJSONRPCMessage,
  type RequestId,
  type Transport,
} from "@modelcontextprotocol/server";

type Fields = Record<string, unknown>;

export type CallTool = (params: Fields, signal: AbortSignal) => Promise<CallToolResult>;

export interface Pipes {
  input: Readable;
  output: Writable;
  /** The most bytes in one message. A longer one ends the connection, as its id is not known. */
  limit: number;
  onOverflow?(): void;
  /** Asked before a line is parsed. A no ends the connection too. */
  admits?(line: string): boolean;
}

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isId = (id: unknown): id is RequestId => typeof id === "string" || typeof id === "number";

/**
 * A stdio transport that answers a 2025 client's tool calls itself, and leaves all else to the SDK. The hub checks
 * its own arguments, and the SDK's checks of each request and result would cost about as much again as the call.
 */
export function shortcutTransport(pipes: Pipes, call: CallTool): Transport {
  const { input, output, limit, onOverflow, admits } = pipes;
  const running = new Map<unknown, AbortController>();
  let initialized = false;
  let closed = false;

  const write = (message: object): void => void output.write(`${JSON.stringify(message)}\n`);
  const report = (error: unknown): void => transport.onerror?.(toMnemoError(error));

  async function answer(id: RequestId, params: Fields): Promise<void> {
    const controller = new AbortController();
    running.set(id, controller);
    const result = await call(params, controller.signal);
    running.delete(id);
    if (!controller.signal.aborted) write({ jsonrpc: "2.0", id, result });
  }

  function takes({ method, id, params }: Fields): boolean {
    if (method === "notifications/initialized") initialized = true;
    if (!isFields(params)) return false;
    if (method === "notifications/cancelled") running.get(params.requestId)?.abort();
    if (!initialized || method !== "tools/call" || !isId(id)) return false;
    answer(id, params).catch(report);
    return true;
  }

  function receive(line: string): void {
    if (closed) return;
    if (admits?.(line) === false) return void input.destroy();
    try {
      const message: unknown = JSON.parse(line);
      if (isFields(message) && !takes(message)) transport.onmessage?.(parseJSONRPCMessage(message));
    } catch (error) {
      report(error);
    }
  }

  const transport: Transport = {
    async start() {
      readLines(input, limit, receive, () => {
        onOverflow?.();
        input.destroy();
      });
      input.on("error", report).once("close", transport.close);
      output.on("error", transport.close);
    },
    send: async (message) => write(message),
    async close() {
      if (closed) return;
      closed = true;
      input.pause();
      for (const controller of running.values()) controller.abort();
      transport.onclose?.();
    },
  };
  return transport;
}
