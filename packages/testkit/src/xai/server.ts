import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { listen, Refusal, send } from "../http.js";
import { chatRoutes } from "./chat/route.js";
import { collectionRoutes } from "./collections.js";
import { faults, refusal } from "./faults.js";
import { modelRoutes } from "./models.js";
import { secretRoutes } from "./realtime/secrets.js";
import { assertKeyKept, serveVoice, type VoiceDouble } from "./realtime/server.js";
import type { VoiceState } from "./realtime/state.js";
import type { RecordedRequest } from "./recorded.js";
import { responseRoutes } from "./responses/route.js";
import type { ScriptedReply } from "./script.js";
import type { Exchange, State, Uploads, XaiOptions } from "./state.js";

const ROUTES = [...responseRoutes, ...chatRoutes, ...modelRoutes, ...collectionRoutes, ...secretRoutes];
const DEFAULT_KEY = "xai-double-0123456789abcdef";
const DEFAULT_MANAGEMENT_KEY = "xai-management-0123456789abcdef";

export interface XaiDouble extends Uploads {
  /** The API root, with `/v1`. */
  baseUrl: string;
  apiKey: string;
  /** Collections are managed under the same root, with this key. */
  managementKey: string;
  /** Every request so far, the refused ones too. */
  requests: RecordedRequest[];
  /** The realtime socket, at `/v1/realtime`. */
  voice: VoiceDouble;
  /** Queues replies, one for each request to the model. */
  script(...replies: ScriptedReply[]): void;
  /** The ids of the responses that are being kept. */
  storedIds(): string[];
  /** Loses every stored response, as 30 days do. */
  forgetChains(): void;
  close(): Promise<void>;
}

/** Starts a strict stand-in for xAI's API on a free loopback port. */
export async function startXai(options: XaiOptions = {}): Promise<XaiDouble> {
  const uploads: Uploads = { files: new Map(), collections: new Map() };
  const voice: VoiceState = {
    queue: [],
    secrets: new Map(),
    conversations: new Map(),
    connections: [],
    violations: [],
  };
  const state: State = { options, queue: [], stored: new Map(), sealed: new Set(), voice, ...uploads };
  const requests: RecordedRequest[] = [];
  const server = createServer({ keepAliveTimeout: 120_000 }, (incoming, response) => {
    serve(state, requests, incoming, response).catch(() => response.destroy());
  });
  return {
    baseUrl: `http://127.0.0.1:${await listen(server)}/v1`,
    apiKey: options.apiKey ?? DEFAULT_KEY,
    managementKey: options.managementKey ?? DEFAULT_MANAGEMENT_KEY,
    ...uploads,
    requests,
    voice: serveVoice(server, voice, options.apiKey ?? DEFAULT_KEY),
    script: (...replies) => void state.queue.push(...replies),
    storedIds: () => [...state.stored.keys()],
    forgetChains: () => state.stored.clear(),
    async close() {
      for (const connection of voice.connections) connection.drop();
      await new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      });
      assertKeyKept(voice);
    },
  };
}

async function serve(
  state: State,
  requests: RecordedRequest[],
  incoming: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const request: RecordedRequest = {
    method: incoming.method ?? "",
    path: incoming.url ?? "",
    headers: incoming.headers,
    body: {},
    context: [],
    mcpTools: [],
    status: 200,
    closed: new Promise((resolve) => response.once("close", resolve)),
  };
  const raw = await buffer(incoming);
  requests.push(request);
  try {
    if (raw.length > 0) request.body = await parse(raw, incoming.headers["content-type"] ?? "");
    const fault = state.options.intercept && (await state.options.intercept(request));
    if (fault) throw faults[fault]();
    const body = await route({ state, request, response });
    if (body) send(response, 200, body);
  } catch (error) {
    const { status, body, headers } =
      error instanceof Refusal ? error : refusal(500, String(error), "internal");
    request.status = status;
    send(response, status, body, headers);
  }
}

function route(exchange: Exchange): ReturnType<(typeof ROUTES)[number]["handle"]> {
  const { method, path, headers } = exchange.request;
  const { apiKey = DEFAULT_KEY, managementKey = DEFAULT_MANAGEMENT_KEY } = exchange.state.options;
  const bare = path.replace(/\?.*/, "");
  const found = ROUTES.find((candidate) => candidate.method === method && candidate.path.test(bare));
  const key = found?.managed ? managementKey : apiKey;
  if (key !== null) {
    if (!headers.authorization?.startsWith("Bearer ")) throw faults["no-auth"]();
    if (headers.authorization !== `Bearer ${key}`) throw faults["bad-key"]();
  }
  if (!found) throw faults["unknown-route"]();
  return found.handle(exchange, ...(found.path.exec(bare)?.slice(1) ?? []));
}

async function parse(raw: Buffer, type: string): Promise<Record<string, unknown>> {
  if (!type.startsWith("multipart/form-data")) return parseObject(raw.toString());
  const form = new Response(new Uint8Array(raw), { headers: { "content-type": type } }).formData();
  return Object.fromEntries(
    await form.catch(() => Promise.reject(refusal(400, "Failed to parse the form."))),
  );
}

function parseObject(raw: string): Record<string, unknown> {
  try {
    // Strict parsers, unlike JavaScript's, refuse half of a surrogate pair.
    return {
      ...JSON.parse(raw, (_key, value: unknown) => {
        if (typeof value === "string" && /\p{Cs}/u.test(value)) throw new Error("lone surrogate");
        return value;
      }),
    };
  } catch {
    throw refusal(400, "Failed to parse the request body as JSON.");
  }
}
