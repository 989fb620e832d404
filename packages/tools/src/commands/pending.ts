import { disconnected, timedOut } from "./error.js";
import { type CommandMessage, type CommandRequest, failure } from "./messages.js";

/** The requests put on one channel that have no answer yet. */
export class PendingRequests {
  readonly #waiting = new Map<string, (answer: CommandMessage) => void>();
  #closed = false;

  constructor(
    private readonly channel: string,
    private readonly timeout: number,
    private readonly send: (request: CommandRequest) => void,
  ) {}

  /** Never rejects: whatever goes wrong is answered as a failure. */
  ask(request: CommandRequest): Promise<CommandMessage> {
    const { id } = request;
    return new Promise((resolve) => {
      const timer = setTimeout(
        () => this.settle(failure(id, timedOut(this.channel, this.timeout))),
        this.timeout,
      );
      this.#waiting.set(id, (answer) => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        resolve(answer);
      });
      try {
        if (this.#closed) throw disconnected(this.channel);
        this.send(request);
      } catch (error) {
        this.settle(failure(id, error));
      }
    });
  }

  settle(message: CommandMessage): void {
    if ("thid" in message) this.#waiting.get(message.thid)?.(message);
  }

  close(): void {
    this.#closed = true;
    for (const id of this.#waiting.keys()) this.settle(failure(id, disconnected(this.channel)));
  }
}
