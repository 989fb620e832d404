import type { Readable } from "node:stream";

// `eventsource-parser` holds back a last line that ends in CR alone, and does not count bytes.

/** Where to resume a stream of events, and how soon. */
export interface Resumption {
  lastId?: string;
  retryMs?: number;
}

const DATA = /^data: ?/;
const PREFIX_BYTES = Buffer.byteLength("\ufeffdata: ");

/**
 * Reads server-sent events, noting in `resumption` what the server says about coming back.
 * It reads no further than the first whose data is past `limit` bytes.
 */
export function readEvents(
  stream: Readable,
  limit: number,
  resumption: Resumption,
  onData: (data: string) => void,
  onOverflow: () => void,
): void {
  let data: string | undefined;
  let dataBytes = 0;
  let held = "";
  let heldBytes = 0;
  let afterReturn = false;

  function endLine(): void {
    // A stream may begin with a byte-order mark.
    const line = held.replace(/^\ufeff/, "");
    [held, heldBytes] = ["", 0];
    if (line === "") {
      if (data) onData(data);
      [data, dataBytes] = [undefined, 0];
    } else if (DATA.test(line)) {
      const more = (data === undefined ? "" : "\n") + line.replace(DATA, "");
      data = (data ?? "") + more;
      dataBytes += Buffer.byteLength(more);
    } else if (/^id: ?[!-~]+$/.test(line)) resumption.lastId = line.slice(3).trim();
    else if (/^retry: ?\d{1,6}$/.test(line)) resumption.retryMs = Number(line.slice(6));
  }

  function onChunk(chunk: string): void {
    // A CR ends its line at once, as nothing more may come. An LF in the next chunk is part of that ending.
    const pieces = chunk.slice(afterReturn && chunk.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith("\r");
    for (const [index, piece] of pieces.entries()) {
      held += piece;
      heldBytes += Buffer.byteLength(piece);
      if (index < pieces.length - 1) endLine();
      if (dataBytes <= limit && heldBytes <= limit + PREFIX_BYTES) continue;
      stream.off("data", onChunk);
      return void onOverflow();
    }
  }
  stream.setEncoding("utf8").on("data", onChunk);
}
