import type { HearthMessage, Problem, WireTurn } from "@mnemo/ipc-protocol";

/** What one message from the hearth means for the one reply that is awaited. */
export type Step =
  { kind: "text"; text: string } | { kind: "note"; text: string } | { kind: "end"; problem?: Problem };

export const CUT_OFF: Problem = {
  code: "reply_cut_off",
  message: "The reply was cut off.",
  hint: "Ask again for a whole one.",
};

export const NO_ANSWER: Problem = {
  code: "empty_reply",
  message: "The model gave no answer.",
  hint: "Ask again, or try another model.",
};

/** Picks the reply to one message out of all that the hearth tells its frontends. */
export class ReplyFollower {
  readonly #id: string;
  readonly #noticed = new Set<string>();
  #speaking: "nobody" | "ours" | "another" = "nobody";
  #sources: Step[] = [];
  #problem: Problem | undefined;
  /** The length of the reply as printed, and as heard on this connection, where it starts over. */
  #printed = 0;
  #heard = 0;
  #accepted = false;
  #answered = false;
  /** The provider stopped early, as at its limit of tokens. The hearth still calls that reply complete. */
  #truncated = false;
  /** Set from the loss of a connection until the next has caught up. */
  #away: { waiting: boolean } | undefined;

  constructor(id: string) {
    this.#id = id;
  }

  /** What the next connection repeats is left out, and what was missed is made up. */
  lose(): void {
    this.#away = { waiting: false };
  }

  follow(message: HearthMessage): Step[] {
    switch (message.type) {
      case "history":
        if (!this.#away) return [];
        this.#speaking = "nobody";
        this.#away.waiting = false;
        return message.turns.flatMap((turn) => this.#read(turn));
      case "ready": {
        const over = this.#away && this.#accepted && !this.#away.waiting && this.#speaking !== "ours";
        this.#away = undefined;
        return over ? this.#end(this.#answered) : [];
      }
      case "status":
        this.#heard = 0;
        if (message.state === "idle") this.#speaking = "nobody";
        else this.#speaking = message.reply_to === this.#id ? "ours" : "another";
        return [];
      case "token":
        return this.#speaking === "ours" ? this.#hear(message.content) : [];
      case "notice":
        if (this.#speaking === "ours" && message.code === "reply_truncated") this.#truncated = true;
        if (this.#speaking === "another" || this.#noticed.has(message.message)) return [];
        this.#noticed.add(message.message);
        return [{ kind: "note", text: message.message }];
      case "tool_result":
        // What was stopped early was a sub-agent's answer.
        if (this.#speaking === "ours") this.#truncated = false;
        return [];
      case "queued":
        if (message.id !== this.#id) return [];
        if (this.#away) this.#away.waiting = true;
        return [{ kind: "note", text: "Waiting for the reply in progress." }];
      case "turn":
        return this.#read(message.turn);
      case "error":
        if (message.reply_to === this.#id) this.#problem = message;
        // An error that names nothing refuses a line that could not be read, and only one line was sent.
        else if (message.reply_to === undefined) return [{ kind: "end", problem: message }];
        return [];
      case "done":
        return message.reply_to === this.#id ? this.#end(message.outcome === "complete") : [];
      default:
        return [];
    }
  }

  #hear(piece: string): Step[] {
    const text = piece.slice(Math.max(0, this.#printed - this.#heard));
    this.#heard += piece.length;
    this.#printed += text.length;
    return [{ kind: "text", text }];
  }

  #read(turn: WireTurn): Step[] {
    this.#accepted ||= turn.id === this.#id;
    if (turn.reply_to !== this.#id) return [];
    this.#answered = true;
    if (turn.interrupted) this.#problem ??= CUT_OFF;
    this.#sources = (turn.citations ?? []).map(({ url }) => ({ kind: "note", text: `Source: ${url}` }));
    this.#heard = 0;
    return this.#away ? this.#hear(turn.content) : [];
  }

  #end(complete: boolean): Step[] {
    return [
      ...this.#sources,
      { kind: "end", problem: this.#problem ?? (complete && !this.#truncated ? undefined : CUT_OFF) },
    ];
  }
}
