import { PassThrough } from "node:stream";
import type { Embedded, GatewayLimits } from "../options.js";
import { messagesIn, toWire } from "../protocol/messages.js";
import { readOutput } from "./lines.js";
import type { Link, LinkEvents } from "./transport.js";

export function openEmbedded({ serve }: Embedded, limits: GatewayLimits, events: LinkEvents): Link {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const close = serve(input, output);
  const onLine = (line: string): void => {
    for (const message of messagesIn(line)) events.message(message);
  };
  readOutput(output, limits, events, onLine);
  return { send: (message) => void input.write(`${JSON.stringify(toWire(message))}\n`), close };
}
