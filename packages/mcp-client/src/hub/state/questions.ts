import { randomUUID } from "node:crypto";
import type { HubLimits } from "../options.js";
import { type ActivityFeed, now } from "./activity.js";

interface PendingServerRequest<Response> {
  shown: object;
  reply(reply: Response): void;
}

/** Servers' requests of one kind, each of which holds its server up until the caller answers. */
export class PendingServerRequests<Response> {
  readonly #open = new Map<string, PendingServerRequest<Response>>();

  constructor(
    private readonly kind: "sampling" | "elicitation",
    private readonly activity: ActivityFeed,
    private readonly limits: HubLimits,
  ) {}

  get size(): number {
    return this.#open.size;
  }

  list(): object[] {
    return [...this.#open.values()].map(({ shown }) => shown);
  }

  ask(server: string, params: object, signal: AbortSignal): Promise<Response> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const { hub_questions: questions, hub_answer_seconds: seconds } = this.limits;
      if (this.size >= questions)
        throw new Error(
          `The caller has left ${questions} requests unanswered, which is the limit (hub_questions).`,
        );
      const requestId = randomUUID();
      const close = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", withdraw);
        this.#open.delete(requestId);
      };
      const withdraw = (): void => {
        close();
        this.activity.recordEvent(`${this.kind}_expired`, server, { requestId });
        reject(new Error(`The caller did not answer in ${seconds} s (hub_answer_seconds).`));
      };
      const timer = setTimeout(withdraw, seconds * 1000).unref();
      signal.addEventListener("abort", withdraw);
      this.#open.set(requestId, {
        shown: { ...params, _meta: undefined, requestId, server, timestamp: now() },
        reply(reply) {
          close();
          resolve(reply);
        },
      });
      this.activity.recordEvent(`${this.kind}_request`, server, { requestId });
    });
  }

  answer(id: string, reply: Response): string {
    const open = this.#open.get(id);
    if (!open)
      throw new Error(`No ${this.kind} request ${id} is open. It may have been answered or withdrawn.`);
    open.reply(reply);
    return "The server has your answer. If its call became a task, get_task will have the result.";
  }
}
