import { setMaxListeners } from "node:events";
import type { MnemoError } from "@mnemo/home";
import type { FetchLike } from "@modelcontextprotocol/client";
import { excessOf, MESSAGE_BYTES, MESSAGE_PARTS, tooLong } from "./limits.js";

const [LF, CR] = Buffer.from("\n\r");

/** The SDK reads a body or an event of any size. This fails the stream at one that is past the limits. */
export function boundedFetch(fetch: FetchLike, onFault: (fault: MnemoError) => void): FetchLike {
  return async (url, init) => {
    // All requests share one signal, and fetch's listeners stay on it until they are collected. Node would warn of each.
    if (init?.signal) setMaxListeners(0, init.signal);
    const response = await fetch(url, init);
    const { body, headers } = response;
    const small = Number(headers.get("content-length") ?? Infinity) <= MESSAGE_PARTS;
    if (!body || (small && !headers.has("content-encoding"))) return response;
    const events = /^text\/event-stream/i.test(headers.get("content-type") ?? "");
    const bounded = new Response(body.pipeThrough(checkMessages(events, onFault)), response);
    return Object.defineProperty(bounded, "url", { value: response.url });
  };
}

/** Passes each message on once it is whole: at a blank line among events, or else at the end. */
function checkMessages(events: boolean, onFault: (fault: MnemoError) => void) {
  let held: Uint8Array[] = [];
  let bytes = 0;
  let previous = LF;

  function refuse(fault: MnemoError): never {
    onFault(fault);
    throw fault;
  }
  function hold(piece: Uint8Array): void {
    bytes += piece.length;
    if (bytes > MESSAGE_BYTES) refuse(tooLong());
    held.push(piece);
  }
  function pass(out: TransformStreamDefaultController<Uint8Array>): void {
    const message = Buffer.concat(held);
    [held, bytes] = [[], 0];
    const excess = excessOf(message.toString("latin1"));
    if (excess) refuse(excess);
    out.enqueue(message);
  }

  return new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      let from = 0;
      for (let at = 0; events && at < chunk.length; previous = chunk[at++]) {
        const byte = chunk[at];
        // The SDK waits to see what follows a CR, so the LF of a blank line's CRLF is passed on at once too.
        const ends =
          byte === LF
            ? previous === LF || bytes + at === from
            : byte === CR && (previous === LF || previous === CR);
        if (!ends) continue;
        hold(chunk.subarray(from, at + 1));
        pass(out);
        from = at + 1;
      }
      hold(chunk.subarray(from));
    },
    flush: pass,
  });
}
