import type { ClientMessage } from "../client-messages.js";
import { type Command, type CommandResults, commands } from "../commands/all.js";
import type { HearthMessage, VoiceCredential } from "../hearth-messages.js";
import type { Problem } from "../shapes.js";
import { HearthConnection } from "./connection.js";
import { CLOSED, HearthError, LOST } from "./error.js";
import { type Draft, Outbox, type Outgoing, type Transcript } from "./outbox.js";
import { type ClientTool, ClientTools, registration } from "./tools.js";
import type { OpenTransport } from "./transport.js";

const FIRST_RETRY_MS = 50;
const LAST_RETRY_MS = 2000;

export type ConnectionState = "connected" | "reconnecting" | "closed";

export interface ClientOptions {
  token: string;
  person?: string;
  channel?: string;
  /** Names this client's tools, in place of `channel`. A paired device's have the name that it was paired under. */
  device?: string;
  /** This frontend shows each `approval` and `question`, and replies with `respond`. */
  answers?: boolean;
  /** With false, the hearth keeps its warnings for a frontend that shows them. */
  warnings?: boolean;
  /** A mode and further rules for the tool calls that this client's turns lead to. */
  permissions?: Extract<ClientMessage, { type: "connect" }>["permissions"];
  /** Resumes after the turn that carried this cursor. */
  cursor?: string;
  /** Whether a connection that has once been ready is made again when lost. The default is true. */
  reconnect?: boolean;
  /** The silence after which the hearth is pinged, and the wait for its answer. The default is 15,000. */
  quietMs?: number;
}

interface Listeners {
  /** Every message but `pong`, the calls of its tools, and the answers to this client's commands and voice requests. */
  message: (message: HearthMessage) => void;
  /** `connected` comes just before each `ready` message, and `reconnecting` after each failed attempt. */
  connection: (state: ConnectionState, problem?: Problem) => void;
}

interface PendingRequest<Value> {
  resolve(value: Value): void;
  reject(error: HearthError): void;
}

/**
 * A frontend's side of the protocol. It connects at once: add listeners before the next `await`.
 *
 * @example
 * const client = new HearthClient(openTransport, { token });
 * client.on("message", console.log);
 * client.send({ content: "Hello" });
 */
export class HearthClient {
  readonly #open: OpenTransport;
  readonly #options: ClientOptions;
  readonly #outbox = new Outbox();
  readonly #clientTools = new ClientTools((message) => this.#write([message]));
  readonly #commands = new Map<string, PendingRequest<unknown>>();
  readonly #listeners: { [Event in keyof Listeners]: Set<Listeners[Event]> } = {
    message: new Set(),
    connection: new Set(),
  };
  readonly #ready: Promise<void>;
  #readyWaiter: PendingRequest<void> | undefined;
  #state: ConnectionState | "connecting" = "connecting";
  #connection: HearthConnection | undefined;
  #cursor: string | undefined;
  #call: string | undefined;
  #retryMs = FIRST_RETRY_MS;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(open: OpenTransport, options: ClientOptions) {
    this.#open = open;
    this.#options = options;
    this.#cursor = options.cursor;
    this.#ready = new Promise((resolve, reject) => {
      this.#readyWaiter = { resolve, reject };
    });
    // A caller may watch `connection` instead.
    this.#ready.catch(() => {});
    this.#connect();
  }

  /** Resolves at the first `ready`. If the first attempt fails, this rejects and the client is closed. */
  ready(): Promise<void> {
    return this.#ready;
  }

  /** Returns a function that removes the listener. */
  on<Event extends keyof Listeners>(event: Event, listener: Listeners[Event]): () => void {
    this.#listeners[event].add(listener);
    return () => void this.#listeners[event].delete(listener);
  }

  /**
   * Returns the message's id. It is sent again on each new connection until the hearth logs or refuses it. Give `id`
   * only to take over a message that an earlier client left unsent.
   */
  send(draft: Draft, id = newId()): string {
    this.#write(this.#outbox.add({ ...draft, id }, this.#state === "connected"));
    return id;
  }

  /** The messages that are not known to be safe on the hearth's disk, oldest first. */
  unsent(): Outgoing[] {
    return this.#outbox.unsent();
  }

  /** Stops the reply in progress or, given an id, the reply to that message. */
  cancel(id?: string): void {
    if (id !== undefined) this.#outbox.cancel(id);
    if (this.#state === "connected") this.#write([{ type: "cancel", id }]);
  }

  /** Answers an `approval` or a `question`. If the connection is down, one still open is put again on its return. */
  respond(reply: Extract<ClientMessage, { type: "consent" | "answer" }>): void {
    if (this.#state === "connected") this.#write([reply]);
  }

  /** Rejects with a `HearthError` if the hearth refuses or the connection is lost. It is never sent twice. */
  async command<Given extends Command>(command: Given): Promise<CommandResults[Given["name"]]> {
    const data = await this.#ask({ type: "command", id: newId(), command });
    return commands[command.name].result.parse(data) as CommandResults[Given["name"]];
  }

  /**
   * ClientTools a tool that runs here, on this connection and each later one, and resolves with its full name. It replaces
   * this client's tool of that name. It rejects as `command` does, and has then changed nothing.
   */
  async registerTool(tool: ClientTool): Promise<string> {
    const { tools } = this.#clientTools;
    const earlier = tools.get(tool.name);
    tools.set(tool.name, tool);
    try {
      return (await this.command(registration(tool))).name;
    } catch (error) {
      if (tools.get(tool.name) !== tool) throw error;
      if (earlier) tools.set(tool.name, earlier);
      else tools.delete(tool.name);
      throw error;
    }
  }

  /** Takes the name that the tool was registered with. Its calls in flight go on. */
  async unregisterTool(name: string): Promise<void> {
    if (this.#clientTools.tools.delete(name) && this.#state !== "reconnecting" && this.#state !== "closed")
      await this.command({ name: "unregister_tool", tool: name });
  }

  /** Starts a call or, given its id, renews or reclaims one. It rejects as `command` does. */
  async requestVoice(request: { by?: "user" | "reconnect"; call?: string } = {}): Promise<VoiceCredential> {
    const credential = (await this.#ask({
      type: "voice_request",
      id: newId(),
      ...request,
    })) as VoiceCredential;
    this.#call = credential.call;
    return credential;
  }

  /**
   * Logs a spoken turn. Like a message, it is sent again on each new connection until the hearth has it. For one that an
   * earlier client left unsent, `spokenAt` is what `Date.now()` was then.
   */
  transcribe({ id, role, text, interrupted }: Transcript, spokenAt?: number): void {
    const message = { type: "transcript", id, role, text, interrupted, call: this.#call } as const;
    this.#write(this.#outbox.add(message, this.#state === "connected", spokenAt));
  }

  /** Has the hearth record and show a tool call that the voice's provider ran. Without a connection, it is dropped. */
  reportToolCall(tool: string, input: string): void {
    if (this.#state === "connected") this.#write([{ type: "tool_call", tool, arguments: input }]);
  }

  /** Ends the call, after the transcripts so far and before any later message. */
  stopVoice(): void {
    const message = { type: "stop_voice", id: newId(), call: this.#call } as const;
    this.#write(this.#outbox.add(message, this.#state === "connected"));
  }

  /** For after a sleep or a change of network: connects afresh unless the hearth answers within `timeoutMs`. */
  probe(timeoutMs: number): void {
    if (this.#state !== "connecting") this.#connection?.ping(timeoutMs);
  }

  /** Leaves. A reply in progress goes on without this client. */
  close(): void {
    if (this.#state === "closed") return;
    if (this.#state === "connected") this.#write([{ type: "disconnect" }]);
    clearTimeout(this.#retryTimer);
    this.#connection?.close();
    this.#drop("closed");
  }

  async #ask(request: ClientMessage & { id: string }): Promise<unknown> {
    if (this.#state === "connecting") await this.#ready;
    if (this.#state !== "connected") throw new HearthError(this.#state === "closed" ? CLOSED : LOST);
    return new Promise((resolve, reject) => {
      this.#commands.set(request.id, { resolve, reject });
      this.#write([request]);
    });
  }

  #connect(): void {
    const {
      token,
      person,
      channel,
      device,
      answers,
      warnings,
      permissions,
      quietMs = 15_000,
    } = this.#options;
    this.#connection = new HearthConnection(this.#open, quietMs, {
      message: (message) => this.#receive(message),
      lost: (problem) => this.#lose(problem),
    });
    this.#write([
      {
        type: "connect",
        token,
        person,
        channel,
        device,
        answers,
        warnings,
        permissions,
        cursor: this.#cursor,
        quiet_ms: quietMs,
      },
    ]);
  }

  #write(messages: ClientMessage[]): void {
    for (const message of messages) this.#connection?.write(message);
  }

  #receive(message: HearthMessage): void {
    if (this.#answerCommand(message) || this.#clientTools.handle(message)) return;
    if (message.type === "history" || message.type === "turn") this.#cursor = message.cursor;
    this.#outbox.observe(message);
    if (message.type === "ready") {
      this.#retryMs = FIRST_RETRY_MS;
      this.#write(this.#outbox.resend());
      if (this.#state === "reconnecting") this.#registerAgain();
      this.#readyWaiter?.resolve();
      this.#enter("connected");
    }
    for (const listener of [...this.#listeners.message]) listener(message);
  }

  /** Nothing waits for the answers, so a refusal reaches the listeners as an `error`. */
  #registerAgain(): void {
    for (const tool of this.#clientTools.tools.values())
      this.#write([{ type: "command", id: newId(), command: registration(tool) }]);
  }

  #answerCommand(message: HearthMessage): boolean {
    const answers =
      message.type === "result" || message.type === "error" || message.type === "voice_credential";
    if (!answers || message.id === undefined) return false;
    const waiter = this.#commands.get(message.id);
    if (message.type === "error") waiter?.reject(new HearthError(message));
    else waiter?.resolve(message.type === "result" ? message.data : message);
    return this.#commands.delete(message.id);
  }

  #lose(problem: Problem): void {
    const again =
      this.#state !== "connecting" && this.#options.reconnect !== false && problem.code !== "device_revoked";
    if (again) {
      this.#retryTimer = setTimeout(() => this.#connect(), this.#retryMs * (1 - Math.random() / 4));
      this.#retryMs = Math.min(this.#retryMs * 2, LAST_RETRY_MS);
    }
    this.#drop(again ? "reconnecting" : "closed", problem);
  }

  #drop(state: ConnectionState, problem?: Problem): void {
    this.#connection = undefined;
    const error = new HearthError(problem ?? CLOSED);
    this.#readyWaiter?.reject(error);
    for (const waiter of this.#commands.values()) waiter.reject(error);
    this.#commands.clear();
    this.#clientTools.abortAll();
    this.#enter(state, problem);
  }

  #enter(state: ConnectionState, problem?: Problem): void {
    this.#state = state;
    for (const listener of [...this.#listeners.connection]) listener(state, problem);
  }
}

/** Not `randomUUID`, which a browser withholds from a page served over plain HTTP. */
function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
