import { jsonShape } from "@mnemo/home";
import type { GatewayLimits } from "../options.js";

/** The last sentence of a refusal. */
export const raise = (setting: `gateway_${string}`): string =>
  `To allow more, raise ${setting} under [limits] in the gateway's config.toml.`;

const partsLimit = (most: number): string =>
  `the limit of ${most} lists, objects and keys. ${raise("gateway_json_parts")}`;

/** Why a request's body is not worth parsing. */
export function excessOf(json: string, { nesting, jsonParts }: GatewayLimits): string | undefined {
  const { depth, parts } = jsonShape(json);
  if (depth > nesting)
    return `The JSON nests past the limit of ${nesting} levels. ${raise("gateway_nesting")}`;
  return parts > jsonParts ? `The JSON is past ${partsLimit(jsonParts)}` : undefined;
}

/** What a server has done, to follow its name. */
export const sentTooLong = ({ replyBytes }: GatewayLimits): string =>
  `sent a message past the limit of ${replyBytes} bytes. ${raise("gateway_reply_bytes")}`;

/** The same, if its message has too many parts. */
export const sentTooMany = (json: string, { jsonParts }: GatewayLimits): string | undefined =>
  json.length > jsonParts && jsonShape(json).parts > jsonParts
    ? `sent a message past ${partsLimit(jsonParts)}`
    : undefined;
