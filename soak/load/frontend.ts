import type { HearthClient, HearthMessage, WireTurn } from "@mnemo/ipc-protocol";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { until } from "../wait.js";
import { fingerprint, type Report } from "./report.js";
import { type Intent, labelled } from "./words.js";

export interface Seat {
  name: string;
  port: number;
  token: string;
  /** It says yes to each approval. */
  answers: boolean;
  report(report: Report): void;
}

/** The product's own client, which reports all that it says, is promised and is shown. */
export class Frontend {
  readonly client: HearthClient;
  /** The label of each of its own turns, by id. */
  readonly #labels = new Map<string, string>();
  #count = 0;
  #reply = { question: "", text: "" };

  /** A client gives up if its first attempt fails, so this tries again as a user would. */
  static async join(seat: Seat): Promise<Frontend> {
    const attempt = (): Promise<Frontend | undefined> => {
      const frontend = new Frontend(seat);
      return frontend.client.ready().then(
        () => frontend,
        () => undefined,
      );
    };
    const frontend = await until(attempt, { everyMs: 300, timeoutMs: 60_000 });
    if (!frontend) throw new Error(`Frontend ${seat.name} found no hearth.`);
    return frontend;
  }

  private constructor(readonly seat: Seat) {
    const { name, port, token, answers } = seat;
    this.client = connectHearth({ host: "127.0.0.1", port, token, answers, person: name });
    this.client.on("message", (message) => this.#hear(message));
    this.client.on("connection", (state) => state === "connected" || this.#endReply());
  }

  /** Returns the message's id. */
  type(words: string, intent: Intent): string {
    const { name: frontend, token, report } = this.seat;
    const label = `${frontend}.${this.#count++}`;
    const content = labelled(words, label, intent);
    report({ type: "said", label, frontend, text: content.replaceAll(token, "[redacted]"), mode: "text" });
    const id = this.client.send({ content });
    this.#labels.set(id, label);
    return id;
  }

  /** Notes a transcript that a call has just sent. */
  spoke(id: string, text: string): void {
    this.#labels.set(id, id);
    this.seat.report({ type: "said", label: id, frontend: this.seat.name, text, mode: "voice" });
  }

  #hear(message: HearthMessage): void {
    const { report } = this.seat;
    const own = (id = ""): string | undefined => this.#labels.get(id);
    if (message.type === "history") this.#show(message.turns, !message.resumed);
    else if (message.type === "turn") this.#show([message.turn], false);
    else if (message.type === "token") this.#reply.text += message.content;
    else if (message.type === "status") this.#endReply(message.reply_to);
    else if (message.type === "approval")
      this.client.respond({ type: "consent", id: message.id, choice: "once" });
    else if (message.type === "ack" || message.type === "queued" || message.type === "error") {
      const { id = "" } = message;
      const label = own(id);
      if (label)
        report(message.type === "error" ? { type: "refused", label } : { type: "promised", label, id });
    } else if (message.type === "done") {
      const label = own(message.reply_to);
      if (label) report({ type: "answered", label });
    }
  }

  #show(shown: WireTurn[], afresh: boolean): void {
    const turns = shown.map(({ id, role, content }) => fingerprint(id, role, content));
    this.seat.report({ type: "shown", frontend: this.seat.name, turns, afresh });
  }

  #endReply(next = ""): void {
    if (this.#reply.text !== "") this.seat.report({ type: "streamed", ...this.#reply });
    this.#reply = { question: next, text: "" };
  }
}
