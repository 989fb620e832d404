import { BaseChannel, type ChannelOptions } from "./channel.js";
import type { CommandMessage } from "./messages.js";

/** A `MessagePort`, a browser's `Worker`, or `self` inside one. */
interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  removeEventListener(type: string, listener: (event: object) => void): void;
  start?(): void;
  close?(): void;
}

/** Carries commands both ways over a `MessagePort` or a worker. */
export class MessagePortChannel extends BaseChannel {
  readonly #port: Port;
  readonly #receive = (event: object): void => this.emit("message", "data" in event ? event.data : undefined);
  readonly #lose = (): void => void this.close();

  constructor(options: ChannelOptions & { port: Port }) {
    super(options);
    this.#port = options.port;
  }

  override async start(): Promise<void> {
    this.#port.addEventListener("message", this.#receive);
    this.#port.addEventListener("close", this.#lose);
    this.#port.start?.();
  }

  sendMessage(message: CommandMessage): void {
    if (!this.closed) this.#port.postMessage(message);
  }

  override async close(): Promise<void> {
    this.#port.removeEventListener("message", this.#receive);
    this.#port.removeEventListener("close", this.#lose);
    this.#port.close?.();
    await super.close();
  }
}
