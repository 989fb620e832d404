import { jsonShape } from "@mnemo/home";
import type { MessageSink } from "@mnemo/mcp-client/internal/light";

export const DEFAULT_LIMITS = {
  /** One request's body, and what a caller may leave unread on a stream. */
  bodyBytes: 16 * 2 ** 20,
  /** One message from the server. */
  replyBytes: 64 * 2 ** 20,
  nesting: 128,
  /** Lists, objects and keys in a request, or in a message from the server. */
  jsonParts: 500_000,
  sessions: 1000,
  /** Sessions that have a server of their own. */
  isolatedSessions: 32,
  /** Requests in flight; also `subscriptions/listen` streams, counted apart. */
  calls: 256,
  /** Resources watched on one server. */
  subscriptions: 1000,
  keepAliveMs: 10_000,
  /** From starting the server to its first answer. */
  startMs: 300_000,
  /** How long a call waits for a 2026 client to come back with input. */
  inputMs: 300_000,
  sessionIdleMs: 3_600_000,
  sessionLifeMs: 86_400_000,
};

export type GatewayLimits = typeof DEFAULT_LIMITS;

/** The last sentence of a refusal. */
export const raiseHint = (setting: `gateway_${string}`): string =>
  `To allow more, raise ${setting} under [limits] in the gateway's config.toml.`;

const partsLimit = (most: number): string =>
  `the limit of ${most} lists, objects and keys. ${raiseHint("gateway_json_parts")}`;

/** Why a request's body is not worth parsing. */
export function excessOf(json: string, { nesting, jsonParts }: GatewayLimits): string | undefined {
  const { depth, parts } = jsonShape(json);
  if (depth > nesting)
    return `The JSON nests past the limit of ${nesting} levels. ${raiseHint("gateway_nesting")}`;
  return parts > jsonParts ? `The JSON is past ${partsLimit(jsonParts)}` : undefined;
}

/** Takes a server's messages. At one that is past the limits, `onExcess` gets words that complete "The MCP server …". */
export function serverSink(
  { replyBytes, jsonParts }: GatewayLimits,
  onText: (json: string) => void,
  onExcess: (reason: string) => void,
): MessageSink {
  const bytesLimit = `the limit of ${replyBytes} bytes. ${raiseHint("gateway_reply_bytes")}`;
  return {
    limits: { bytes: replyBytes, parts: jsonParts },
    onText,
    onExcess: (limit) =>
      onExcess(`sent a message past ${limit === "bytes" ? bytesLimit : partsLimit(jsonParts)}`),
  };
}
