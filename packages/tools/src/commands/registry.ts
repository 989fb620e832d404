import { type CommandChannel, timeoutOf } from "./channel.js";
import {
  type CommandArguments,
  type CommandHandler,
  type CommandResult,
  type Commands,
  checked,
  describe,
} from "./definitions.js";
import { CommandError, toCommandError } from "./error.js";
import {
  type CommandDescription,
  type CommandMessage,
  commandsOf,
  executeRequest,
  failure,
  listRequest,
  listResponse,
  messageSchema,
  newId,
  resultOf,
  success,
  type Values,
} from "./messages.js";
import { PendingRequests } from "./pending.js";

interface RegisteredChannel {
  channel: CommandChannel;
  pending: PendingRequests;
}

interface RegisteredCommand {
  command: CommandDescription;
  /** Absent for a local command. */
  peer?: RegisteredChannel;
  run(values: Values): Promise<unknown>;
}

export interface RegistryOptions<C> {
  /** Types every call, and checks those of local commands. */
  commands?: C;
  /** Also offers each channel the commands of the others. */
  relay?: boolean;
}

/**
 * Runs commands by id, in this process or across a channel. An id that begins with `_` is never offered to a channel.
 *
 * @example
 * const registry = new CommandRegistry().registerCommand("ping", () => "pong");
 * await registry.executeCommand("ping"); // "pong"
 */
export class CommandRegistry<C extends Commands = Commands> {
  readonly #commands = new Map<string, RegisteredCommand>();
  readonly #channels = new Map<string, RegisteredChannel>();
  readonly #discoveries = new Set<Promise<unknown>>();

  constructor(private readonly options: RegistryOptions<C> = {}) {}

  registerCommand<Id extends keyof C & string>(id: Id, handler: CommandHandler<C[Id]>): this {
    if (this.#commands.has(id)) throw new Error(`There is a command named ${id} already. Choose another id.`);
    const definition = this.options.commands?.[id] ?? {};
    const command = describe(id, definition);
    const entry = { command, run: checked(id, definition, handler as (request: unknown) => unknown) };
    this.#commands.set(id, entry);
    for (const peer of this.#channels.values()) {
      if (peer.channel.role || !this.#offers(entry, peer)) continue;
      peer.channel.sendMessage({ id: newId(), type: "register.command.request", command });
    }
    return this;
  }

  /** Waits for the list of a client channel, but not for a peer's, which may not have started yet. */
  async registerChannel(channel: CommandChannel): Promise<void> {
    const { id, role } = channel;
    if (this.#channels.has(id)) throw new Error(`There is a channel named ${id} already. Choose another id.`);
    const pending = new PendingRequests(id, timeoutOf(channel), (request) => channel.sendMessage(request));
    const peer = { channel, pending };
    this.#channels.set(id, peer);
    // A channel that cannot take a reply has gone, and says so by closing.
    channel.on("message", (message) => void this.#receive(peer, message).catch(() => {}));
    channel.on("close", () => this.#drop(peer));
    try {
      await channel.start();
      if (role === "client") commandsOf(await pending.ask(listRequest()));
      else if (role !== "server") this.#discover(peer);
    } catch (error) {
      this.#drop(peer);
      await channel.close();
      throw error;
    }
  }

  /** Resolves once every peer has sent its list, or has run out of time. */
  async listCommands(): Promise<(CommandDescription & { channelId?: string })[]> {
    await Promise.all(this.#discoveries);
    return [...this.#commands.values()].map(({ command, peer }) => ({
      ...command,
      channelId: peer?.channel.id,
    }));
  }

  /** Rejects with a `CommandError`, wherever the command runs. */
  async executeCommand<Id extends keyof C & string>(
    id: Id,
    ...[request]: CommandArguments<C[Id]>
  ): Promise<CommandResult<C[Id]>> {
    return (await this.#execute(id, (request ?? {}) as Values)) as CommandResult<C[Id]>;
  }

  /** Closes every channel, which fails the calls in flight. */
  async close(): Promise<void> {
    const channels = [...this.#channels.values()];
    for (const peer of channels) this.#drop(peer);
    await Promise.all(channels.map(({ channel }) => channel.close()));
  }

  async #execute(id: string, values: Values, caller?: RegisteredChannel): Promise<unknown> {
    while (!this.#commands.has(id) && this.#discoveries.size > 0) await Promise.race(this.#discoveries);
    const entry = this.#commands.get(id);
    if (!entry || (caller && !this.#offers(entry, caller))) {
      throw new CommandError("not_found", `There is no command named ${id}.`);
    }
    return entry.run(values).catch((error) => Promise.reject(toCommandError(error)));
  }

  #offers({ command, peer }: RegisteredCommand, to: RegisteredChannel): boolean {
    return !command.id.startsWith("_") && (!peer || (this.options.relay === true && peer !== to));
  }

  #discover(peer: RegisteredChannel): void {
    const discovery: Promise<unknown> = peer.pending
      .ask(listRequest())
      .then(() => this.#discoveries.delete(discovery));
    this.#discoveries.add(discovery);
  }

  async #receive(peer: RegisteredChannel, raw: unknown): Promise<void> {
    const { data: message } = messageSchema.safeParse(raw);
    if (!message || this.#channels.get(peer.channel.id) !== peer) return;
    const reply = (answer: CommandMessage) => peer.channel.sendMessage(answer);
    const thid = message.id;
    switch (message.type) {
      case "list.commands.request": {
        // Only a server's callers wait for the peers, as two peers would wait for each other.
        if (this.options.relay && peer.channel.role === "server") await Promise.all(this.#discoveries);
        const offered = [...this.#commands.values()].filter((entry) => this.#offers(entry, peer));
        const commands = offered.map(({ command }) => command);
        return reply(listResponse(thid, commands));
      }
      case "execute.command.request":
        return this.#execute(message.commandId, message.request ?? {}, peer)
          .then((result) => reply(success(thid, result)))
          .catch((error) => reply(failure(thid, error)));
      case "register.command.request": {
        const response = this.#addRemote(peer, message.command)
          ? { ok: true }
          : { ok: false, error: "duplicate_command" };
        return reply({ id: newId(), type: "register.command.response", thid, response });
      }
      case "list.commands.response":
        for (const command of message.commands) this.#addRemote(peer, command);
        return peer.pending.settle(message);
      default:
        return peer.pending.settle(message);
    }
  }

  /** Returns false if the id is taken by a local command or by another channel's. */
  #addRemote(peer: RegisteredChannel, command: CommandDescription): boolean {
    const { commandPrefix, role } = peer.channel;
    const id = commandPrefix ? `${commandPrefix}.${command.id}` : command.id;
    if (role === "server" || (this.#commands.has(id) && this.#commands.get(id)?.peer !== peer)) return false;
    const run = (values: Values) => peer.pending.ask(executeRequest(command.id, values)).then(resultOf);
    this.#commands.set(id, { command: { ...command, id }, peer, run });
    return true;
  }

  #drop(peer: RegisteredChannel): void {
    if (this.#channels.get(peer.channel.id) === peer) this.#channels.delete(peer.channel.id);
    for (const [id, entry] of this.#commands) if (entry.peer === peer) this.#commands.delete(id);
    peer.pending.close();
  }
}
