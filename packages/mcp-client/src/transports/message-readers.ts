import type { Readable } from "node:stream";
import { jsonShape, readLines } from "@mnemo/home/internal";
import { createParser } from "eventsource-parser";

/** The most that one JSON message may hold. `parts` counts its lists, objects and keys. */
export interface MessageLimits {
  bytes: number;
  parts: number;
}

/** Receives the text of each message that is within the limits, unparsed. */
export interface MessageSink {
  limits: MessageLimits;
  onText(json: string): void;
  /** Called in place of `onText`, with the limit that a message is past. */
  onExcess(limit: keyof MessageLimits): void;
}

/** Where to resume a stream of server-sent events, and how soon. */
export interface Resumption {
  lastId?: string;
  retryMs?: number;
}

/** The parser's buffer holds a field's name as well as an event's data. */
const FIELD_CHARACTERS = 1024;
const LONGEST_RETRY_MS = 1_000_000;

export const hasTooManyParts = (json: string, { parts }: MessageLimits): boolean =>
  json.length > parts && jsonShape(json).parts > parts;

/** Hands a whole message to the sink, unless it has too many parts. */
export const deliver = (json: string, sink: MessageSink): void =>
  hasTooManyParts(json, sink.limits) ? sink.onExcess("parts") : sink.onText(json);

/** Reads one message from each line, as MCP's stdio transport sends them. */
export function readMessageLines(stream: Readable, sink: MessageSink): void {
  const onLine = (line: string) => deliver(line, sink);
  readLines(stream, sink.limits.bytes, onLine, () => sink.onExcess("bytes"));
}

/** Whether a `Content-Type` is that of server-sent events. */
export const isEventStream = (type?: string | null): boolean => /^text\/event-stream/i.test(type ?? "");

/**
 * Reads the messages of an HTTP response: one from each server-sent event, or else the whole body as one.
 * Call the result with each chunk, and with none at the end. It ignores all that follows a message past the limit of bytes.
 */
export function bodyReader(
  contentType: string | null | undefined,
  sink: MessageSink,
  resumption: Resumption = {},
): (chunk?: Uint8Array) => void {
  const decoder = new TextDecoder();
  let body = "";
  let bytes = 0;
  let afterReturn = false;
  let overflowed = false;
  const overflow = (): void => {
    overflowed = true;
    sink.onExcess("bytes");
  };
  const parser =
    isEventStream(contentType) &&
    createParser({
      maxBufferSize: sink.limits.bytes + FIELD_CHARACTERS,
      onError: ({ type }) => type === "max-buffer-size-exceeded" && overflow(),
      onRetry(ms) {
        resumption.retryMs = Math.min(ms, LONGEST_RETRY_MS);
      },
      onEvent({ id = "", data }) {
        if (overflowed) return;
        // The id is sent back in a header.
        if (/^[!-~]+$/.test(id)) resumption.lastId = id;
        if (Buffer.byteLength(data) > sink.limits.bytes) overflow();
        else if (data) deliver(data, sink);
      },
    });

  return (chunk) => {
    if (overflowed) return;
    const text = decoder.decode(chunk, { stream: chunk !== undefined });
    if (parser) {
      // The parser would hold back a line that ends in CR until more comes, which may be never.
      parser.feed((afterReturn ? text.replace(/^\n/, "") : text).replace(/\r$/, "\r\n"));
      afterReturn = text.endsWith("\r");
      return;
    }
    body += text;
    bytes += chunk?.length ?? 0;
    if (bytes > sink.limits.bytes) overflow();
    else if (!chunk) deliver(body, sink);
  };
}
