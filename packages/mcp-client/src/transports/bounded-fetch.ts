import { setMaxListeners } from "node:events";
import type { MnemoError } from "@mnemo/home";
import type { FetchLike } from "@modelcontextprotocol/client";
import { MESSAGE_LIMITS, tooLarge } from "./limits.js";
import { bodyReader } from "./message-readers.js";

/** The SDK reads a body or an event of any size. This fails the stream at one that is past the limits. */
export function boundedFetch(fetch: FetchLike, onFault: (fault: MnemoError) => void): FetchLike {
  return async (url, init) => {
    // All requests share one signal, and fetch's listeners stay on it until they are collected. Node would warn of each.
    if (init?.signal) setMaxListeners(0, init.signal);
    const response = await fetch(url, init);
    const { body, headers } = response;
    if (!body) return response;
    const check = bodyReader(headers.get("content-type"), {
      limits: MESSAGE_LIMITS,
      onText() {},
      onExcess(limit) {
        onFault(tooLarge(limit));
        throw tooLarge(limit);
      },
    });
    // A chunk is checked before it is passed on, so the SDK never sees the end of a message that is too large.
    const checked = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, out) {
        check(chunk);
        out.enqueue(chunk);
      },
      flush: () => check(),
    });
    return Object.defineProperty(new Response(body.pipeThrough(checked), response), "url", {
      value: response.url,
    });
  };
}
