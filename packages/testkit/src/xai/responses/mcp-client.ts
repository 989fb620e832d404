import { type IncomingMessage, request } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { EventSourceParserStream } from "eventsource-parser/stream";
import * as z from "zod";

const REVISION = "2025-06-18";
const SILENCE_MS = 30_000;

const answerSchema = z.union([
  z.object({ jsonrpc: z.literal("2.0"), id: z.number(), result: z.looseObject({}) }),
  z.object({
    jsonrpc: z.literal("2.0"),
    id: z.number(),
    error: z.object({ code: z.int(), message: z.string() }),
  }),
]);
const pageSchema = z.object({
  tools: z.array(z.object({ name: z.string(), inputSchema: z.object({ type: z.literal("object") }) })),
  nextCursor: z.string().optional(),
});

/** The server was reached, and answered with a JSON-RPC error. */
export class RpcError extends Error {}

/** One Streamable HTTP session. It is built on `node:http` because `fetch` cannot set `Host`. */
export class McpClient {
  readonly #address: URL;
  readonly #headers: Record<string, string>;
  #lastId = 0;

  constructor(address: URL, headers: Record<string, string>) {
    this.#address = address;
    this.#headers = {
      ...headers,
      accept: "application/json, text/event-stream",
      "content-type": "application/json",
    };
  }

  /** Opens the session, and gives the names of its tools. */
  async open(): Promise<string[]> {
    const clientInfo = { name: "xai-double", version: "1" };
    const greeting = await this.ask("initialize", {
      protocolVersion: REVISION,
      capabilities: {},
      clientInfo,
    });
    this.#headers["mcp-protocol-version"] = z.string().parse(greeting.protocolVersion);
    (await this.#send("POST", { method: "notifications/initialized" })).resume();
    const names: string[] = [];
    let cursor: string | undefined;
    do {
      const page = pageSchema.parse(await this.ask("tools/list", { cursor }));
      names.push(...page.tools.map(({ name }) => name));
      cursor = page.nextCursor;
    } while (cursor !== undefined);
    return names;
  }

  async ask(method: string, params: object): Promise<Record<string, unknown>> {
    const id = ++this.#lastId;
    const response = await this.#send("POST", { id, method, params });
    const session = response.headers["mcp-session-id"];
    if (typeof session === "string") this.#headers["mcp-session-id"] = session;
    try {
      for await (const message of messagesOf(response)) {
        const answer = answerSchema.safeParse(JSON.parse(message)).data;
        if (answer?.id !== id) continue;
        if ("result" in answer) return answer.result;
        throw new RpcError(`MCP error ${answer.error.code}: ${answer.error.message}`);
      }
      throw new Error("no answer");
    } finally {
      response.destroy();
    }
  }

  async close(): Promise<void> {
    if (this.#headers["mcp-session-id"]) (await this.#send("DELETE").catch(() => {}))?.resume();
  }

  #send(method: string, message?: object): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const options = { method, headers: this.#headers, agent: false, timeout: SILENCE_MS };
      const outgoing = request(this.#address, options, (response) => {
        if ((response.statusCode ?? 0) < 300) resolve(response);
        else outgoing.destroy(new Error(`HTTP ${response.statusCode}`));
      });
      outgoing.on("error", reject).on("timeout", () => outgoing.destroy(new Error("timed out")));
      outgoing.end(message && JSON.stringify({ jsonrpc: "2.0", ...message }));
    });
  }
}

async function* messagesOf(response: IncomingMessage): AsyncIterable<string> {
  const type = response.headers["content-type"] ?? "";
  if (type.startsWith("application/json")) return yield await text(response);
  if (!type.startsWith("text/event-stream")) throw new Error(`content type ${type}`);
  const events = Readable.toWeb(response)
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream());
  for await (const { data } of events) if (data.trim()) yield data;
}
