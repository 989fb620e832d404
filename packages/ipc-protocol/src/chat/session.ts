import type { HearthClient } from "../client/client.js";
import { HearthError, LOST, toProblem } from "../client/error.js";
import type { Command, CommandResults } from "../commands/all.js";
import { type ChatEvent, reduceChat } from "./reduce.js";
import { type ChatRemark, type ChatState, initialChatState } from "./state.js";

/** Covers the client's longest pause between attempts, several times over. */
const RECONNECT_TIMEOUT_MS = 10_000;

export interface ChatSessionOptions {
  /** Starts a hearth that has stopped. It is called only after the user has asked for something. */
  startHearth?(): Promise<unknown>;
  /** How many entries to keep. By default, all. */
  maxEntries?: number;
}

type ChatListener = (event: ChatEvent, previous: ChatState) => void;

/**
 * Keeps a `ChatState` up to date from a client. Make it right after the client, with no `await` between.
 *
 * @example
 * const session = new ChatSession(client);
 * session.subscribe(() => draw(session.state));
 * session.send("Hello");
 */
export class ChatSession {
  state: ChatState;
  readonly #options: ChatSessionOptions;
  readonly #listeners: ChatListener[] = [];
  #lastProblem = LOST;
  #reconnecting?: Promise<void>;
  #stopWaiting?: () => void;

  constructor(
    readonly client: HearthClient,
    options: ChatSessionOptions = {},
  ) {
    this.#options = options;
    this.state = { ...initialChatState, maxEntries: options.maxEntries };
    client.on("message", (message) => {
      this.dispatch(message);
      // The list serves completion, which can do without. `/mcp` reports a failure.
      if (message.type === "ready" || message.type === "tools_changed") this.listServers().catch(() => {});
    });
    client.on("connection", (state, problem = LOST) => {
      this.#lastProblem = problem;
      this.dispatch({ type: "connection", state });
      if (state !== "reconnecting") this.#stopWaiting?.();
    });
  }

  /** `listener` is called after each event has changed `state`. */
  subscribe(listener: ChatListener): void {
    this.#listeners.push(listener);
  }

  dispatch(event: ChatEvent): void {
    const previous = this.state;
    this.state = reduceChat(previous, event);
    for (const listener of this.#listeners) listener(event, previous);
  }

  /** Adds to this frontend's transcript only. A string is shown as a note. */
  show(remark: ChatRemark | string): void {
    this.dispatch({
      type: "show",
      remark: typeof remark === "string" ? { kind: "note", text: remark } : remark,
    });
  }

  /** Shows an error with its hint. */
  report(error: unknown): void {
    this.show({ kind: "problem", ...toProblem(error) });
  }

  /** Sends a message with the pending attachments. Without a connection, it waits for one. */
  send(content: string, resentId?: string): void {
    const attachments = [...this.state.attachments];
    const id = this.client.send(attachments.length > 0 ? { content, attachments } : { content }, resentId);
    this.dispatch({ type: "sent", message: { id, content, attachments } });
  }

  /** Starts the hearth if need be, so this is only for what the user has asked for. */
  async command<Given extends Command>(command: Given): Promise<CommandResults[Given["name"]]> {
    if (this.state.connection === "reconnecting") await this.ensureHearth();
    return this.client.command(command);
  }

  /** Refreshes `state.servers`. */
  async listServers(): Promise<void> {
    const { servers } = await this.client.command({ name: "tools" });
    this.dispatch({ type: "servers", servers });
  }

  /** If the connection is lost and `startHearth` was given, calls it and waits for the connection. */
  async ensureHearth(): Promise<void> {
    if (this.state.connection !== "reconnecting") return;
    this.#reconnecting ??= this.#options
      .startHearth?.()
      .then(() => this.#connected())
      .finally(() => {
        this.#reconnecting = undefined;
      });
    await this.#reconnecting;
  }

  #connected(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.state.connection !== "reconnecting") return resolve();
      const timer = setTimeout(() => reject(new HearthError(this.#lastProblem)), RECONNECT_TIMEOUT_MS);
      this.#stopWaiting = () => resolve(clearTimeout(timer));
    });
  }
}
