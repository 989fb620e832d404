import type { Readable } from "node:stream";
import { readLines } from "@mnemo/home";
import type { GatewayLimits } from "../options.js";
import { sentTooLong, sentTooMany } from "../protocol/limits.js";
import type { LinkEvents } from "./transport.js";

/** Reads a server's output by lines. One past the limits ends the link, as nothing shows whose answer it was. */
export function readOutput(
  output: Readable,
  limits: GatewayLimits,
  events: LinkEvents,
  onLine: (line: string) => void,
): void {
  const stop = (deed: string): void => events.closed(`was stopped, as it ${deed}`);
  const check = (line: string): void => {
    const excess = sentTooMany(line, limits);
    if (excess) stop(excess);
    else onLine(line);
  };
  readLines(output, limits.replyBytes, check, () => stop(sentTooLong(limits)));
}
