import type { ClientMessage } from "../client-messages.js";
import { encode, hearthMessageDecoder } from "../codec.js";
import type { HearthMessage } from "../hearth-messages.js";
import type { Problem } from "../shapes.js";
import { LOST, NOT_A_HEARTH, REFUSED, SILENT } from "./error.js";
import type { OpenTransport, Transport } from "./transport.js";

/** A ping waits behind whatever was written before it, so its answer is given time for a slow upload. */
const SLOWEST_BYTES_PER_MS = 32;

interface ConnectionEvents {
  message(message: HearthMessage): void;
  /** Called at most once, and never after `close`. */
  lost(problem: Problem): void;
}

/** One connection, from its opening to its loss: it decodes what comes, and pings when nothing does. */
export class HearthConnection {
  readonly #transport: Transport;
  readonly #events: ConnectionEvents;
  readonly #quietMs: number;
  readonly #decoder = hearthMessageDecoder();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #unansweredBytes = 0;
  #wroteAt = Date.now();
  #greeted = false;
  #closingError: Problem | undefined;
  #ended = false;

  constructor(open: OpenTransport, quietMs: number, events: ConnectionEvents) {
    this.#events = events;
    this.#quietMs = quietMs;
    this.#transport = open({
      data: (chunk) => this.#read(chunk),
      closed: (problem) => this.#lose(this.#closingError ?? problem ?? (this.#greeted ? LOST : REFUSED)),
    });
    this.#after(quietMs, () => this.#lose(SILENT));
  }

  write(message: ClientMessage): void {
    const line = encode(message);
    this.#unansweredBytes += line.length;
    this.#wroteAt = Date.now();
    this.#transport.write(line);
  }

  /** Pings now, and gives the connection up if nothing comes in time. */
  ping(timeoutMs = this.#quietMs): void {
    this.write({ type: "ping" });
    this.#after(timeoutMs + this.#unansweredBytes / SLOWEST_BYTES_PER_MS, () => this.#lose(SILENT));
  }

  close(): void {
    this.#ended = true;
    clearTimeout(this.#timer);
    this.#transport.close();
  }

  #read(chunk: Uint8Array): void {
    if (this.#ended) return;
    this.#after(this.#quietMs, () => this.ping());
    // The hearth too takes silence for a dead connection, and a long reply gives no other cause to write.
    if (Date.now() - this.#wroteAt > this.#quietMs) this.write({ type: "ping" });
    for (const decoded of this.#decoder.push(chunk)) {
      if (this.#ended) return;
      if (decoded.kind === "message") {
        // An error in place of the greeting says why the connection is about to close.
        if (decoded.message.type === "error" && (!this.#greeted || decoded.message.code === "device_revoked"))
          this.#closingError = decoded.message;
        this.#greeted = true;
        if (decoded.message.type === "pong") this.#unansweredBytes = 0;
        else this.#events.message(decoded.message);
      } else if (decoded.kind === "invalid" && !this.#greeted) this.#lose(NOT_A_HEARTH);
    }
  }

  #after(ms: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, ms);
  }

  #lose(problem: Problem): void {
    if (this.#ended) return;
    this.close();
    this.#events.lost(problem);
  }
}
