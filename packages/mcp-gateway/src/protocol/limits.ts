const MOST_CONTAINERS = 500_000;
const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** The last sentence of a refusal. */
export const raise = (setting: `gateway_${string}`): string =>
  `To allow more, raise ${setting} under [limits] in the gateway's config.toml.`;

/** What a server has done, to follow its name. */
export const sentTooMuch = (replyBytes: number): string =>
  `sent a message past the limit of ${replyBytes} bytes. ${raise("gateway_reply_bytes")}`;

/**
 * Why a body is not worth parsing. Deep values overflow the stack of whatever walks them, and `[{},{},…` takes some
 * thirty times its size in memory.
 */
export function excessOf(json: Uint8Array, nesting: number): string | undefined {
  let [depth, containers] = [0, 0];
  let quoted = false;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) quoted = !quoted;
    else if (quoted) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > nesting)
        return `The JSON nests past the limit of ${nesting} levels. ${raise("gateway_nesting")}`;
      if (++containers > MOST_CONTAINERS)
        return `The JSON is past the limit of ${MOST_CONTAINERS} lists and objects. Send it in parts, or as text.`;
    }
  }
  return undefined;
}
