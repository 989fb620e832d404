import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { listen, Refusal, send } from "../http.js";
import { type Body, Collections, refusal } from "./collections.js";
import { startEngine } from "./engine.js";
import { readSpecification } from "./specification.js";

const MAX_BODY_BYTES = 32 * 1024 * 1024;

export interface QdrantOptions {
  /** The path of Qdrant's `openapi.json`. */
  specification: string;
  /** A Python that has `qdrant-edge-py`. */
  python: string;
  /** A path to serve under, as behind a proxy, such as `/qdrant`. */
  prefix?: string;
}

export interface QdrantDouble {
  url: string;
  apiKey: string;
  /** Those that passed the key and the specification. `operation` is an id from the latter. */
  requests: { operation: string; collection: string; body: unknown }[];
  /** Cuts every connection, now and until `up`. The port is held, so that nothing else can take it. */
  down(): void;
  /** Takes requests and never answers them, until `up`. */
  stall(): void;
  /** Answers with this error, until `up`. Qdrant has 408 for a time-out, 429 for a rate limit and 507 for a full disk. */
  refuse(status: number, reason: string): void;
  up(): void;
  close(): Promise<void>;
}

function parseBody(bytes: Buffer): Body {
  if (bytes.length > MAX_BODY_BYTES) throw refusal(400, "Payload error: JSON payload is larger than allowed");
  try {
    return bytes.length > 0 ? JSON.parse(bytes.toString()) : {};
  } catch (error) {
    throw refusal(400, `Format error in JSON body: ${error}`);
  }
}

/** What is wrong with the key, if anything. Qdrant asks before it looks at the path, and answers in plain text. */
function checkKey({ headers }: IncomingMessage, apiKey: string): string | undefined {
  const key = headers["api-key"] ?? /^Bearer (.*)/.exec(headers.authorization ?? "")?.[1];
  if (key === undefined) return "Must provide an API key or an Authorization bearer token";
  return key === apiKey ? undefined : "Invalid API key or JWT";
}

/** Qdrant's REST API on a free loopback port. */
export async function startQdrant({
  specification,
  python,
  prefix = "",
}: QdrantOptions): Promise<QdrantDouble> {
  const findOperation = readSpecification(specification);
  const engine = await startEngine(python);
  const collections = new Collections(engine);
  const apiKey = `qdrant-${randomUUID()}`;
  const requests: QdrantDouble["requests"] = [];
  let state: "up" | "down" | "stalled" | Refusal = "up";

  async function answer(request: IncomingMessage): Promise<object> {
    const bytes = await buffer(request);
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const path = pathname.startsWith(prefix) ? pathname.slice(prefix.length) : "";
    const operation = findOperation(request.method ?? "", path);
    if (!operation) throw refusal(404, "Not found");
    if (state instanceof Refusal) throw state;

    const body = parseBody(bytes);
    const fault = operation.checkRequest(searchParams, body);
    if (fault) throw refusal(400, `Format error in JSON body: ${fault}`);
    const collection = decodeURIComponent(path.split("/")[2] ?? "");
    requests.push({ operation: operation.name, collection, body });
    const result = await collections.perform(
      operation.name,
      collection,
      body,
      searchParams.get("wait") === "true",
    );
    const reply = { result, status: "ok", time: 0 };
    const ownFault = operation.checkResponse(reply);
    if (ownFault) throw new Error(`The test server's answer breaks the specification: ${ownFault}`);
    return reply;
  }

  const server = createServer((request, response) => {
    if (state === "down") request.socket.destroy();
    if (state === "down" || state === "stalled") return;
    const denial = checkKey(request, apiKey);
    if (denial) return void response.writeHead(401).end(denial);
    answer(request).then(
      (reply) => send(response, 200, reply),
      (error: Error) => {
        const { status, body } = error instanceof Refusal ? error : refusal(500, error.message);
        send(response, status, body);
      },
    );
  });

  return {
    url: `http://127.0.0.1:${await listen(server)}${prefix}`,
    apiKey,
    requests,
    down() {
      state = "down";
      server.closeAllConnections();
    },
    stall() {
      state = "stalled";
    },
    refuse(status, reason) {
      state = refusal(status, reason);
    },
    up() {
      if (state === "stalled") server.closeAllConnections();
      state = "up";
    },
    async close() {
      server.close().closeAllConnections();
      await engine.close();
    },
  };
}
