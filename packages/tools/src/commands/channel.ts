import { disconnected, timedOut } from "./error.js";
import { type CommandMessage, type CommandRequest, failure, isRequest } from "./messages.js";
import { PendingRequests } from "./pending.js";

const DEFAULT_TIMEOUT = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** A pipe for messages. The registry checks what arrives, so a channel need not. */
export interface CommandChannel {
  readonly id: string;
  /** A `client` only asks and a `server` only answers. By default it does both. */
  readonly role?: "client" | "server";
  /** With `api`, the far side's `user.create` is known here as `api.user.create`. */
  readonly commandPrefix?: string;
  /** How many milliseconds to wait for an answer: by default 30,000. */
  readonly timeout?: number;
  start(): Promise<void>;
  close(): Promise<void>;
  sendMessage(message: CommandMessage): void;
  on(event: "message", listener: (message: unknown) => void): void;
  on(event: "close", listener: () => void): void;
}

export type ChannelOptions = Pick<CommandChannel, "id" | "commandPrefix" | "timeout">;

export function timeoutOf({ id, timeout = DEFAULT_TIMEOUT }: ChannelOptions): number {
  if (timeout > 0) return Math.min(timeout, LONGEST_TIMER);
  throw new RangeError(`The timeout of ${id} must be a number of milliseconds above 0.`);
}

export abstract class BaseChannel implements CommandChannel {
  readonly id: string;
  readonly commandPrefix: string | undefined;
  readonly timeout: number;
  protected closed = false;
  readonly #listeners: Record<"message" | "close", ((message: unknown) => void)[]> = {
    message: [],
    close: [],
  };

  constructor(options: ChannelOptions) {
    this.id = options.id;
    this.commandPrefix = options.commandPrefix;
    this.timeout = timeoutOf(options);
  }

  abstract sendMessage(message: CommandMessage): void;

  async start(): Promise<void> {}

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    this.emit("close");
  }

  on(event: "message" | "close", listener: (message: unknown) => void): void {
    this.#listeners[event].push(listener);
  }

  protected emit(event: "message" | "close", message?: unknown): void {
    for (const listener of this.#listeners[event]) listener(message);
  }
}

/** Puts the registry's requests to a service. */
export abstract class ClientChannel extends BaseChannel {
  readonly role = "client";
  readonly #inFlight = new Set<AbortController>();

  /** The controller aborts at the time-out, and when the channel closes. */
  protected abstract exchange(request: CommandRequest, controller: AbortController): Promise<CommandMessage>;

  sendMessage(message: CommandMessage): void {
    if (!isRequest(message)) return;
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(timedOut(this.id, this.timeout)), this.timeout);
    this.#inFlight.add(controller);
    void this.exchange(message, controller)
      .catch((error) => failure(message.id, controller.signal.reason ?? error))
      .then((answer) => {
        clearTimeout(timer);
        this.#inFlight.delete(controller);
        // Middleware may have answered from a cache, or sent another message.
        this.emit("message", { ...answer, thid: message.id });
      });
  }

  override async close(): Promise<void> {
    for (const controller of this.#inFlight) controller.abort(disconnected(this.id));
    await super.close();
  }
}

/** Puts its callers' requests to the registry. */
export abstract class ServerChannel extends BaseChannel {
  readonly role = "server";
  protected readonly registry = new PendingRequests(this.id, this.timeout, (request) =>
    this.emit("message", request),
  );

  sendMessage(message: CommandMessage): void {
    this.registry.settle(message);
  }

  override async close(): Promise<void> {
    this.registry.close();
    await super.close();
  }
}
