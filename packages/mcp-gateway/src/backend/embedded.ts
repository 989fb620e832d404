import { PassThrough } from "node:stream";
import { readLines } from "@mnemo/home";
import type { Embedded } from "../options.js";
import { sentTooMuch } from "../protocol/limits.js";
import { messagesIn, toWire } from "../protocol/messages.js";
import type { Link, LinkEvents } from "./link.js";

export function openEmbedded({ serve }: Embedded, replyBytes: number, events: LinkEvents): Link {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const close = serve(input, output);
  const onLine = (line: string): void => {
    for (const message of messagesIn(line)) events.message(message);
  };
  readLines(output, replyBytes, onLine, () => events.closed(`was stopped, as it ${sentTooMuch(replyBytes)}`));
  return { send: (message) => void input.write(`${JSON.stringify(toWire(message))}\n`), close };
}
