import type { WebSocket } from "ws";

const NEWLINE = 0x0a;
/** About as often as a screen is drawn. */
const BATCH_MS = 16;
/** A page reads each frame in one task, so a long one would hold it up. A single line may be longer. */
const FRAME_BYTES = 4096;
/** Past this a browser is dropped, and resumes by cursor. */
const UNREAD_BYTES = 64 * 2 ** 20;

/**
 * Sends a stream to a page in text frames of whole lines. The first after a pause goes at once, and those that follow
 * are gathered, since a frame for each token costs a browser more than drawing it does.
 */
export class FrameSender {
  #held: Uint8Array[] = [];
  #hasLine = false;
  #batchTimer?: NodeJS.Timeout;

  constructor(private readonly page: Pick<WebSocket, "send" | "terminate" | "bufferedAmount">) {}

  push(chunk: Uint8Array): void {
    this.#held.push(chunk);
    this.#hasLine ||= chunk.includes(NEWLINE);
    if (!this.#batchTimer) this.flush();
  }

  flush(): void {
    clearTimeout(this.#batchTimer);
    this.#batchTimer = undefined;
    if (!this.#hasLine) return;
    if (this.page.bufferedAmount > UNREAD_BYTES) return void this.page.terminate();
    let rest = Buffer.concat(this.#held);
    for (let end = endOfFrame(rest); end > 0; end = endOfFrame(rest)) {
      this.page.send(rest.subarray(0, end), { binary: false });
      rest = rest.subarray(end);
    }
    this.#held = [rest];
    this.#hasLine = false;
    this.#batchTimer = setTimeout(() => this.flush(), BATCH_MS);
  }
}

const endOfFrame = (bytes: Buffer): number =>
  bytes.lastIndexOf(NEWLINE, FRAME_BYTES - 1) + 1 || bytes.indexOf(NEWLINE) + 1;
