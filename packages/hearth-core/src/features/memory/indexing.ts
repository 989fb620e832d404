import { removeAbandonedDrafts } from "@mnemo/home/internal";
import { Sessions, type Turn } from "@mnemo/memory/internal";
import type { Uses } from "../../core/feature/core.js";
import type { Memory } from "./caller.js";

/** Indexing waits this long after start-up and after a turn, so that it competes with neither. */
const DELAY_MS = 250;

type IndexingParts = Uses<"conversation" | "home" | "warnings"> & Memory;

/** Keeps the indexes and session summaries up to date. A failure is a warning, and no turn is lost. */
export class Indexing {
  readonly #parts: IndexingParts;
  readonly #sessions: Sessions;
  readonly #timer: NodeJS.Timeout;
  #state: "recovering" | "running" | "closed" = "recovering";
  #work: Promise<void> = Promise.resolve();
  #swept = false;

  constructor(parts: IndexingParts) {
    this.#parts = parts;
    this.#sessions = new Sessions(parts.home, () => parts.settings.redactor);
    this.#timer = setTimeout(() => parts.conversation.idle().then(() => this.#catchUp()), DELAY_MS).unref();
  }

  /** Turns that were logged before this are those that a crash left, and belong to its session. */
  begin(): void {
    this.#state = "running";
  }

  add(turn: Turn): void {
    this.#timer.refresh();
    try {
      if (this.#state === "running") this.#sessions.noteTurn(turn, this.#parts.now());
    } catch (error) {
      this.#parts.warnings.report(error);
    }
  }

  async close(): Promise<void> {
    this.#state = "closed";
    clearTimeout(this.#timer);
    this.#enqueue(() => this.#sessions.close());
    await this.#work;
    await this.#parts.recall.close();
  }

  #catchUp(): void {
    if (this.#state === "closed") return;
    const { home, recall, toolCache } = this.#parts;
    recall.sync();
    this.#enqueue(() => this.#sessions.catchUp());
    this.#enqueue(() => toolCache.sync());
    if (!this.#swept) this.#enqueue(async () => removeAbandonedDrafts(home));
    this.#swept = true;
  }

  #enqueue(step: () => Promise<void>): void {
    this.#work = this.#work.then(step).catch((error) => this.#parts.warnings.report(error));
  }
}
