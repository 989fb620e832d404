import type { Home, LiveSettings } from "@mnemo/home";
import type { EmbedderChoice } from "./choice.js";
import type { Embedder, EmbedderContext } from "./embedder.js";

/** Opens each embedder on first use and keeps it open, so that collections with the same settings share a model. */
export class EmbedderPool {
  readonly #bySettings = new Map<string, Promise<Embedder>>();
  readonly #opened: Embedder[] = [];

  constructor(
    readonly home: Home,
    readonly settings: LiveSettings,
    readonly context: EmbedderContext,
  ) {}

  /** With `retryNow`, a download is tried even if the last one failed a moment ago. */
  get(choice: EmbedderChoice, retryNow = false): Promise<Embedder> {
    const key = JSON.stringify(choice);
    const known = this.#bySettings.get(key);
    if (known) return known;
    const opening = this.#open(choice, retryNow);
    this.#bySettings.set(key, opening);
    opening.then(
      (embedder) => this.#opened.push(embedder),
      () => this.evict(choice),
    );
    return opening;
  }

  /** Makes the next `get` open the embedder afresh, as a server may have changed its model. */
  evict(choice: EmbedderChoice): void {
    this.#bySettings.delete(JSON.stringify(choice));
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#opened.map((embedder) => embedder.close()));
  }

  async #open(choice: EmbedderChoice, retryNow: boolean): Promise<Embedder> {
    const { home, settings, context } = this;
    if (choice.provider !== "local")
      return (await import("./remote.js")).openRemote(choice, settings, context.signal);
    const { openLocal } = await import("./local.js");
    return openLocal(home, choice, { ...context, variables: settings.current.variables, retryNow });
  }
}
