import {
  type HearthMessage,
  initialChatState,
  openReply,
  type Problem,
  reduceChat,
  turnsOf,
} from "@mnemo/ipc-protocol/internal";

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

/** Picks the reply to one message out of the chat's state. What a new connection repeats is given only once. */
export class ReplyFollower {
  readonly #noticed = new Set<string>();
  #state = initialChatState;
  #printed = 0;
  #problem: Problem | undefined;
  /** The provider stopped early, as at its limit of tokens. The hearth still calls that reply complete. */
  #truncated = false;

  constructor(private readonly id: string) {}

  follow(message: HearthMessage): Step[] {
    this.#state = reduceChat(this.#state, message);
    const text = this.#reply()?.text.slice(this.#printed) ?? "";
    this.#printed += text.length;
    return [{ kind: "text", text }, ...this.#react(message)];
  }

  #reply() {
    const replies = this.#state.entries.filter((entry) => entry.kind === "reply");
    return replies.findLast(({ replyTo, turn }) => (replyTo ?? turn?.reply_to) === this.id);
  }

  #react(message: HearthMessage): Step[] {
    const open = openReply(this.#state);
    const ours = open?.replyTo === this.id;
    switch (message.type) {
      case "ready": {
        // The reply may have ended while the connection was lost.
        const logged = turnsOf(this.#state).some(({ id }) => id === this.id);
        const queued = this.#state.queued.some(({ id }) => id === this.id);
        return logged && !queued && !ours ? this.#end(this.#reply()?.turn !== undefined) : [];
      }
      case "notice":
        if (ours && message.code === "reply_truncated") this.#truncated = true;
        if ((open && !ours) || this.#noticed.has(message.message)) return [];
        this.#noticed.add(message.message);
        return [{ kind: "note", text: message.message }];
      case "tool_result":
        // What was stopped early was a sub-agent's answer.
        if (ours) this.#truncated = false;
        return [];
      case "queued":
        return message.id === this.id ? [{ kind: "note", text: "Waiting for the reply in progress." }] : [];
      case "error":
        if (message.reply_to === this.id) this.#problem = message;
        // An error that names no reply refuses a line, and only one line was sent.
        return message.reply_to === undefined ? [{ kind: "end", problem: message }] : [];
      case "done":
        return message.reply_to === this.id ? this.#end(message.outcome === "complete") : [];
      default:
        return [];
    }
  }

  #end(complete: boolean): Step[] {
    const { citations = [], interrupted } = this.#reply()?.turn ?? {};
    const whole = complete && !interrupted && !this.#truncated;
    return [
      ...citations.map(({ url }): Step => ({ kind: "note", text: `Source: ${url}` })),
      { kind: "end", problem: this.#problem ?? (whole ? undefined : CUT_OFF) },
    ];
  }
}
