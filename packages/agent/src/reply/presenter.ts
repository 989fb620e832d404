import { gapAfter } from "../request/history.js";
import type { AgentEvent, ToolActivity } from "../types.js";

/** Makes the events of many requests read as one reply. */
export class Presenter {
  readonly #said = new Set<string>();
  readonly #running = new Map<string, ToolActivity>();
  #round = 0;
  #tail = "";
  #gap = "";

  get hasText(): boolean {
    return this.#tail !== "";
  }

  nextRound(): void {
    this.#round++;
    this.#gap = gapAfter(this.#tail);
  }

  /** The event as the caller should see it, or nothing for a repeat. */
  present(event: AgentEvent): AgentEvent | undefined {
    switch (event.type) {
      case "text": {
        const text = this.#gap + event.text;
        this.#gap = "";
        this.#tail = (this.#tail + text).slice(-2);
        return { type: "text", text };
      }
      case "tool-start":
      case "tool-end": {
        const numbered = { ...event, id: `${this.#round}.${event.id}`, round: this.#round };
        if (event.type === "tool-start") this.#running.set(numbered.id, numbered);
        else this.#running.delete(numbered.id);
        return numbered;
      }
      case "citation":
        return this.#once(event.url, event);
      case "notice":
        return event.code === "retrying" ? event : this.#once(event.message, event);
      default:
        return event;
    }
  }

  /** Ends the tool calls that the reply left running. */
  abandoned(): AgentEvent[] {
    const result = "The reply ended before this call did.";
    return [...this.#running.values()].map((call) => ({
      ...call,
      type: "tool-end",
      ok: false,
      result,
      unfinished: true,
    }));
  }

  #once(key: string, event: AgentEvent): AgentEvent | undefined {
    if (this.#said.has(key)) return undefined;
    this.#said.add(key);
    return event;
  }
}
