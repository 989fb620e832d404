import { toMnemoError } from "@mnemo/home";
import type { ContextPart, PendingReply } from "../../core/feature/hooks.js";
import type { Memory } from "./caller.js";
import { recalledNote } from "./quotes.js";

const QUIET_MS = 6 * 60 * 60 * 1000;
const HITS = 20;
/** Long enough to load an embedder that was idle, as it is when a session begins. */
const TIMEOUT_MS = 2000;

interface Recalled {
  turnId: string;
  note: string;
  /** Those of the turns that the note quotes. */
  ids: string[];
}

/** Brings relevant older turns to the first turn of a session: after start-up, or after six quiet hours. */
export class SessionRecall {
  readonly #memory: Memory;
  #lastAsked = Number.NEGATIVE_INFINITY;
  /** The user is told once that recall is degraded, and again only after it has been whole. */
  #degraded = false;
  /** Stays beside its turn, so that a provider with no stored chain goes on seeing it. It is never written down. */
  #latest?: Recalled;

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  /** Drops what was recalled, and begins a new session. */
  reset(): void {
    this.#latest = undefined;
    this.#lastAsked = Number.NEGATIVE_INFINITY;
  }

  /** The recalled turns for a reply. If the search fails, the reply goes on without them. */
  async notesFor(reply: PendingReply): Promise<ContextPart["notes"]> {
    const { question, reporter } = reply;
    try {
      const recalled = await this.#recall(reply);
      if (recalled?.turnId === question.id) reporter.recalled(recalled.ids);
      return recalled && [{ turnId: recalled.turnId, text: recalled.note }];
    } catch (error) {
      reporter.notice("recall_unavailable", `Answering without recall. ${toMnemoError(error).message}`);
      return [];
    }
  }

  /** An unsaved question leaves the session as it was. */
  async #recall({ question, thread, save, reporter }: PendingReply): Promise<Recalled | undefined> {
    const settings = this.#memory.settings.current;
    const now = this.#memory.now();
    if (settings.recall === "off") return undefined;
    const due = settings.recall === "every-turn" || now.getTime() - this.#lastAsked >= QUIET_MS;
    if (save) this.#lastAsked = now.getTime();
    if (!due) return this.#latest;

    const { hits, degraded } = await this.#memory.recall.search(question.text, {
      limit: HITS,
      exclude: new Set(thread.map((turn) => turn.id)),
      asker: question.person,
      now,
      timeoutMs: TIMEOUT_MS,
    });
    if (degraded && !this.#degraded) reporter.notice("recall_degraded", degraded);
    this.#degraded = degraded !== undefined;
    const quoted = recalledNote(hits, settings.recall_tokens);
    const found = quoted && { turnId: question.id, ...quoted };
    if (save) this.#latest = found;
    return found;
  }
}
