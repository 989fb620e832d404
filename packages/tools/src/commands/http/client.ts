import { type ChannelOptions, ClientChannel } from "../channel.js";
import type { CommandMessage, CommandRequest } from "../messages.js";
import { commandUrl, headersWith, post } from "./post.js";

/** May change the request, call `next` any number of times, and change the answer. */
export type HttpMiddleware = (
  context: { url: string; headers: Headers; message: CommandMessage; abortController: AbortController },
  next: () => Promise<CommandMessage>,
) => Promise<CommandMessage>;

/** Calls the commands of a `/cmd` service. Its time-out covers the middleware too. */
export class HttpClientChannel extends ClientChannel {
  readonly #url: string;
  readonly #headers: Record<string, string> | undefined;
  readonly #middleware: HttpMiddleware[] = [];

  constructor(options: ChannelOptions & { baseUrl: string; headers?: Record<string, string> }) {
    super(options);
    this.#url = commandUrl(options.baseUrl);
    this.#headers = options.headers;
  }

  /** The first that is added is the outermost. */
  use(middleware: HttpMiddleware): this {
    this.#middleware.push(middleware);
    return this;
  }

  protected async exchange(
    message: CommandRequest,
    abortController: AbortController,
  ): Promise<CommandMessage> {
    const context = { url: this.#url, headers: headersWith(this.#headers), message, abortController };
    const step = async (index: number): Promise<CommandMessage> =>
      this.#middleware[index]?.(context, () => step(index + 1)) ??
      post(context.url, context.headers, context.message, abortController.signal);
    return step(0);
  }
}
