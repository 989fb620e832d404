import { toMnemoError } from "@mnemo/home";
import {
  type Command,
  type CommandResults,
  type HearthClient,
  HearthError,
  type HearthMessage,
  type Problem,
  type WireTurn,
} from "@mnemo/ipc-protocol";
import { type ChatEvent, reduce } from "./state/reduce.js";
import { type ChatState, type Entry, initialState, turnsOf } from "./state/state.js";

/** Covers the client's longest pause between attempts, several times over. */
const RECONNECT_MILLISECONDS = 10_000;

export interface SessionListener {
  changed(): void;
  /** The first connection has caught up. */
  opened(turns: readonly WireTurn[]): void;
  /** The hearth has replaced the conversation, as it does after forgetting. */
  replaced(turns: readonly WireTurn[]): void;
  /** The hearth kept nothing of this message. */
  refused(text: string): void;
}

/** Joins the chat's state to a hearth. */
export class Session {
  state: ChatState = initialState;
  private opened = false;
  private lastProblem?: Problem;
  private waking?: Promise<void>;
  private onConnected?: () => void;

  constructor(
    private readonly client: HearthClient,
    private readonly revive: () => Promise<unknown>,
    private readonly listener: SessionListener,
  ) {
    client.on("message", (message) => this.receive(message));
    client.on("connection", (state, problem) => {
      this.lastProblem = problem;
      this.dispatch({ type: "connection", state });
      if (state === "connected") this.onConnected?.();
    });
  }

  dispatch(event: ChatEvent): void {
    this.state = reduce(this.state, event);
    this.listener.changed();
  }

  show(entry: Entry): void {
    this.dispatch({ type: "show", entry });
  }

  report(error: unknown): void {
    const { message, hint } = toMnemoError(error);
    this.show({ kind: "problem", message, hint });
  }

  /** Sends a message with the pending attachments. Without a connection, it waits for one. */
  send(content: string): void {
    const attachments = [...this.state.attachments];
    const id = this.client.send(attachments.length > 0 ? { content, attachments } : { content });
    this.dispatch({ type: "sent", message: { id, content, attachments } });
  }

  cancel(): void {
    if (this.state.reply) this.client.cancel();
  }

  /** Wakes the hearth if need be, so this is only for what the user has asked for. */
  async command<Given extends Command>(command: Given): Promise<CommandResults[Given["name"]]> {
    if (this.state.connection === "reconnecting") await this.wake();
    return this.client.command(command);
  }

  /** Starts the hearth if it has gone, and waits for the connection. It may have been stopped on purpose. */
  async wake(): Promise<void> {
    if (this.state.connection !== "reconnecting") return;
    this.waking ??= this.revive()
      .then(() => this.reconnection())
      .finally(() => {
        this.waking = undefined;
      });
    await this.waking;
  }

  private reconnection(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.state.connection === "connected") return resolve();
      this.onConnected = resolve;
      setTimeout(
        () => reject(this.lastProblem && new HearthError(this.lastProblem)),
        RECONNECT_MILLISECONDS,
      ).unref();
    });
  }

  /** For completion, which can do without. `/mcp` reports a failure. */
  private async listServers(): Promise<void> {
    const listed = await this.client.command({ name: "tools" }).catch(() => undefined);
    if (listed) this.dispatch({ type: "servers", servers: listed.servers });
  }

  private receive(message: HearthMessage): void {
    const refused = message.type === "error" && this.state.outbox.find(({ id }) => id === message.id);
    this.dispatch(message);
    if (message.type === "ready" || message.type === "tools_changed") void this.listServers();
    if (refused) this.listener.refused(refused.content);
    if (message.type === "history" && !message.resumed && this.opened) this.listener.replaced(message.turns);
    if (message.type === "ready" && !this.opened) {
      this.opened = true;
      this.listener.opened(turnsOf(this.state.entries));
    }
  }
}
