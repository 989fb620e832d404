import { isDeepStrictEqual } from "node:util";
import { MnemoError, type Redactor, toMnemoError } from "@mnemo/home";
import type { Forbids, Tool } from "@mnemo/tools";
import type { RequestOrigin } from "./connection/calls.js";
import { type ConnectionOptions, McpConnection } from "./connection/connection.js";
import { completeMention, type Mentioned, readMentions } from "./offer/mentions.js";
import { type OfferedTools, offerOf } from "./offer/offer.js";
import { getPrompt } from "./offer/prompts.js";
import { resourceTools } from "./offer/resources.js";
import type { ServerConfig } from "./server-config.js";
import { type ServerStatus, statusOfServer } from "./status.js";
import { within } from "./wait.js";

export interface McpServersOptions extends ConnectionOptions {
  redactor(): Redactor;
}

interface ConfiguredServer {
  config: ServerConfig;
  /** None while it is disabled or unapproved. */
  connection?: McpConnection;
  /** How long `settled` has waited for it in all. */
  waitedMs: number;
}

/**
 * Keeps a connection to each configured server. They connect in parallel, and one that fails loses only its own tools.
 *
 * @example
 * const servers = new McpServers({ home, redactor: () => new Redactor([]) });
 * servers.sync(new ServerFiles(home).load().servers);
 * await servers.settled(10_000);
 * const tools = servers.tools();
 */
export class McpServers {
  private entries = new Map<string, ConfiguredServer>();
  private readonly stopping = new Map<string, Promise<unknown>>();
  private cached: OfferedTools | undefined;
  private closed = false;

  constructor(private readonly options: McpServersOptions) {}

  /** Starts, stops and restarts servers to match, without waiting for any. */
  sync(configs: readonly ServerConfig[]): void {
    if (this.closed) return;
    const before = this.entries;
    const wanted = new Map(configs.map((config) => [config.name, config]));
    const outdated = [...before.values()].filter(
      ({ config }) => !isDeepStrictEqual(config, wanted.get(config.name)),
    );
    if (outdated.length === 0 && wanted.size === before.size) return;
    for (const entry of outdated) {
      this.stop(entry);
      before.delete(entry.config.name);
    }
    this.entries = new Map(
      [...wanted].map(([name, config]) => [name, before.get(name) ?? this.start(config)]),
    );
    this.changed();
  }

  /** Waits for servers that are connecting for the first time. Earlier waits count towards `ms`, so one that hangs delays only one reply. */
  async settled(ms: number): Promise<void> {
    const waits = [...this.entries.values()].map(async (entry) => {
      if (entry.connection?.state !== "connecting" || entry.waitedMs >= ms) return;
      await within(ms - entry.waitedMs, entry.connection.start());
      entry.waitedMs = Math.max(entry.waitedMs, ms);
    });
    await Promise.all(waits);
  }

  /** The same array until something changes. */
  tools(): Tool[] {
    return this.offer().tools;
  }

  status(): ServerStatus[] {
    const redactor = this.options.redactor();
    return [...this.entries.values()].map(({ config, connection }) =>
      statusOfServer(config, connection, this.offer(), redactor),
    );
  }

  /** Restarts one now, whatever its back-off. */
  reconnect(name: string): void {
    const entry = this.entry(name);
    this.stop(entry);
    this.entries.set(name, this.start(entry.config));
    this.changed();
  }

  readMentions(text: string, signal: AbortSignal, forbids?: Forbids): Promise<Mentioned> {
    return readMentions(this.connections(), text, () => this.options.redactor(), signal, forbids);
  }

  /** Both the prefix and the mentions are what follows the `@`. */
  completeMention(prefix: string): { mention: string; description: string }[] {
    const redactor = this.options.redactor();
    return completeMention(this.connections(), prefix).map(({ mention, description }) => ({
      mention: redactor.redact(mention),
      description: redactor.redact(description),
    }));
  }

  async getPrompt(
    server: string,
    name: string,
    typed: string,
    signal: AbortSignal,
    caller?: RequestOrigin,
  ): Promise<string> {
    const { connection } = this.entry(server);
    if (connection?.state !== "ready") {
      const hint = "See its state in `mnemo mcp list`.";
      throw new MnemoError(`The server ${server} is not connected.`, { code: "mcp_unavailable", hint });
    }
    const redactor = this.options.redactor();
    try {
      return redactor.redact(await getPrompt(connection, name, typed, signal, caller));
    } catch (error) {
      const { message, code, hint } = toMnemoError(error);
      throw new MnemoError(redactor.redact(message), { code, hint });
    }
  }

  /** @internal For MCP as the server speaks it. None for a server that is unknown, disabled or unapproved. */
  connection(name: string): McpConnection | undefined {
    return this.entries.get(name)?.connection;
  }

  /** Resolves when every process has gone. */
  async close(): Promise<void> {
    this.closed = true;
    for (const entry of this.entries.values()) this.stop(entry);
    this.entries.clear();
    this.cached = undefined;
    await Promise.all(this.stopping.values());
  }

  private start(config: ServerConfig): ConfiguredServer {
    if (!config.enabled || config.unapproved) return { config, waitedMs: 0 };
    const connection = new McpConnection(config, { ...this.options, onChange: () => this.changed() });
    void connection.start(this.stopping.get(config.name));
    return { config, connection, waitedMs: 0 };
  }

  private stop({ config: { name }, connection }: ConfiguredServer): void {
    this.stopping.set(name, Promise.all([this.stopping.get(name), connection?.close()]));
  }

  private entry(name: string): ConfiguredServer {
    const entry = this.entries.get(name);
    if (entry) return entry;
    throw new MnemoError(`There is no MCP server ${name}.`, {
      code: "mcp_no_server",
      hint: "`mnemo mcp list` shows the servers.",
    });
  }

  private connections(): McpConnection[] {
    return [...this.entries.values()].flatMap(({ connection }) => connection ?? []);
  }

  private offer(): OfferedTools {
    if (!this.cached) {
      const connections = this.connections();
      const { tools, dropped } = offerOf(connections, this.options.redactor());
      this.cached = { tools: [...tools, ...resourceTools(connections)], dropped };
    }
    return this.cached;
  }

  private changed(): void {
    this.cached = undefined;
    this.options.onChange?.();
  }
}
