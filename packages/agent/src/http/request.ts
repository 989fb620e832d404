import { errorCode, parseOrUndefined } from "@mnemo/home/internal";
import { createParser } from "eventsource-parser";
import type { Dispatcher } from "undici";
import { classify, Failure } from "../failure/failure.js";
import type { ModelTarget } from "../types.js";
import { dispatcherFor } from "./dispatcher.js";

/** The connection was there, or may be in a moment, so another try can succeed. */
const DROPPED = /^(ECONNRESET|EPIPE|EAI_AGAIN|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/;

export interface HttpRequest {
  method: "GET" | "POST" | "DELETE";
  /** Below the target's `baseUrl`. */
  path: string;
  body?: object;
  /** By default, the key as a Bearer token. */
  headers?: Record<string, string>;
  signal: AbortSignal;
}

export const bearer = ({ apiKey }: ModelTarget): Record<string, string> =>
  apiKey ? { authorization: `Bearer ${apiKey}` } : {};

/** Sends a request, and resolves with the text of its answer. Any fault is thrown as a `Failure`. */
export async function requestText(target: ModelTarget, request: HttpRequest): Promise<string> {
  return textOf(await send(target, request));
}

/** The same for an answer in JSON. */
export const requestJson = async (target: ModelTarget, request: HttpRequest): Promise<unknown> =>
  parseJson(await requestText(target, request));

/**
 * Sends a request, and resolves with the JSON of its server-sent events once the server has accepted it. A server that
 * does not stream gives its whole answer as one. `onBytes` is called for all that arrives, comments included.
 */
export async function requestEvents(
  target: ModelTarget,
  request: HttpRequest,
  onBytes: () => void,
): Promise<AsyncIterable<unknown>> {
  return eventsOf(await send(target, request), onBytes);
}

async function send(target: ModelTarget, request: HttpRequest): Promise<Dispatcher.ResponseData> {
  const { method, path, body, headers = bearer(target), signal } = request;
  const url = new URL(target.baseUrl.replace(/\/$/, "") + path);
  const response = await dispatcherFor(target.baseUrl)
    .request({
      origin: url.origin,
      path: url.pathname + url.search,
      method,
      headers: { "content-type": "application/json", "user-agent": "mnemo", ...headers },
      body: body && JSON.stringify(body),
      signal,
    })
    .catch((error) => Promise.reject(networkFailure(error, "unreachable")));
  if (response.statusCode < 300) return response;
  const text = await response.body.text().catch(() => "");
  throw classify(
    parseOrUndefined(text) ?? text,
    response.statusCode,
    response.headers["retry-after"]?.toString(),
  );
}

async function* eventsOf(response: Dispatcher.ResponseData, onBytes: () => void): AsyncIterable<unknown> {
  const type = String(response.headers["content-type"]);
  if (/html|application\/json/.test(type)) {
    const text = await textOf(response);
    if (type.includes("html")) throw new Failure("bad_response", "it is a web page");
    return yield parseJson(text);
  }
  const arrived: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => data && arrived.push(data) });
  let done = false;
  for await (const text of chunksOf(response)) {
    onBytes();
    parser.feed(text);
    for (const data of arrived.splice(0)) {
      done ||= data.startsWith("[DONE]");
      if (!done) yield checkEvent(parseJson(data));
    }
  }
}

async function* chunksOf({ body }: Dispatcher.ResponseData): AsyncIterable<string> {
  const decoder = new TextDecoder();
  try {
    for await (const bytes of body) yield decoder.decode(bytes, { stream: true });
  } catch (error) {
    throw networkFailure(error, "connection_lost");
  }
}

const textOf = ({ body }: Dispatcher.ResponseData): Promise<string> =>
  body.text().catch((error) => Promise.reject(networkFailure(error, "connection_lost")));

/** A server that fails after it has begun to stream sends the error as an event. */
function checkEvent(event: unknown): unknown {
  const { error } = Object(event);
  if (error) throw classify(error);
  return event;
}

function parseJson(text: string): unknown {
  const value = parseOrUndefined(text);
  if (value === undefined) throw new Failure("bad_response", "it is not JSON");
  return value;
}

function networkFailure(error: unknown, kind: "unreachable" | "connection_lost"): Failure {
  let root = error;
  while (root instanceof Error && root.cause) root = root.cause;
  const code = errorCode(root) ?? "";
  return new Failure(
    DROPPED.test(code) ? "connection_lost" : kind,
    (root instanceof Error && root.message) || code,
  );
}
