import type { Tool } from "@mnemo/tools";
import type { Client } from "@modelcontextprotocol/client";
import { type ConnectionOptions, McpConnection } from "../connection/connection.js";
import { nameTools } from "../offer/names.js";
import { actionOf, isWanted } from "../offer/offer.js";
import type { ServerConfig } from "../server-config.js";
import type { HubOptions } from "./options.js";
import type { ActivityFeed } from "./state/activity.js";

const RELISTEN_MS = 1000;

/** What the policy needs to know of a tool. */
export type JudgedTool = Pick<Tool, "name" | "server" | "inspect">;

/** One caller's own connection to one server. Whatever the server says on it is for that caller. */
export class CallerConnection {
  readonly connection: McpConnection;
  /** Each subscribed URI, with the function that unsubscribes. */
  readonly #watched = new Map<string, () => Promise<unknown>>();
  readonly #closed = new AbortController();
  #client: Client | undefined;
  #tools: Map<string, JudgedTool> | undefined;

  constructor(
    readonly config: ServerConfig,
    options: HubOptions,
    private readonly activity: ActivityFeed,
    relay: ConnectionOptions["relay"],
  ) {
    this.connection = new McpConnection(config, {
      home: options.home,
      relay,
      onChange: () => this.#changed(),
    });
    this.connection.onNotification((notification) => {
      // A server that fills its lists as it starts has nothing new to tell.
      if (this.#client || !notification.method.endsWith("/list_changed"))
        activity.recordNotification(config.name, notification);
    });
  }

  /** Throws the reason if it cannot connect. */
  async ready(signal: AbortSignal): Promise<this> {
    if (!this.connection.client) await this.connection.request(signal, undefined, async () => {});
    return this;
  }

  /** Each tool as the policy sees it, keyed by the server's own name for it. */
  get tools(): Map<string, JudgedTool> {
    if (this.#tools) return this.#tools;
    const { config } = this;
    const listed = this.connection.catalog.tools.filter(({ name }) => isWanted(config, name));
    const names = nameTools(listed.map(({ name }) => ({ server: config.name, tool: name })));
    this.#tools = new Map(
      listed.map((tool, index) => [
        tool.name,
        { name: names[index] ?? tool.name, server: config.name, inspect: () => actionOf(config, tool) },
      ]),
    );
    return this.#tools;
  }

  get watching(): number {
    return this.#watched.size;
  }

  async watch(uri: string, signal: AbortSignal): Promise<void> {
    if (!this.#watched.has(uri)) await this.#subscribe(uri, signal);
  }

  async unwatch(uri: string): Promise<void> {
    const stop = this.#watched.get(uri);
    if (!stop) throw new Error(`You are not subscribed to ${uri}.`);
    this.#watched.delete(uri);
    await stop();
  }

  close(): Promise<void> {
    this.#closed.abort();
    return this.connection.close();
  }

  #subscribe(uri: string, signal: AbortSignal): Promise<void> {
    const { connection } = this;
    return connection.request(signal, undefined, async (client, options) => {
      if (!client.getServerCapabilities()?.resources?.subscribe)
        throw new Error(`The server ${this.config.name} offers no subscriptions.`);
      if (client.getProtocolEra() === "modern") {
        const stream = await client.listen({ resourceSubscriptions: [uri] }, { signal: options.signal });
        const stop = () => stream.close();
        this.#watched
          .get(uri)?.()
          .catch(() => {});
        this.#watched.set(uri, stop);
        // The stream can end while the connection lasts. A new connection renews it sooner.
        const again = () => this.#watched.get(uri) === stop && this.#client && this.#renew(uri);
        void stream.closed.then(() => setTimeout(again, RELISTEN_MS).unref());
        return;
      }
      await client.subscribeResource({ uri }, options);
      this.#watched.set(uri, () =>
        connection.request(this.#closed.signal, undefined, (now, anew) =>
          now.unsubscribeResource({ uri }, anew),
        ),
      );
    });
  }

  #changed(): void {
    this.#tools = undefined;
    const { client, fault } = this.connection;
    if (client === this.#client) return;
    this.#client = client;
    const { name } = this.config;
    if (!client) {
      this.activity.recordEvent("server_disconnected", name, { reason: fault?.message });
      return;
    }
    if (client.getProtocolEra() === "legacy" && client.getServerCapabilities()?.logging)
      client.setLoggingLevel("debug").catch(() => {});
    for (const uri of this.#watched.keys()) void this.#renew(uri);
  }

  async #renew(uri: string): Promise<void> {
    try {
      // Each has a signal of its own, as Node warns of a leak at eleven listeners on one.
      await this.#subscribe(uri, AbortSignal.any([this.#closed.signal]));
    } catch {
      // A server that is away will be asked again when it is back.
      if (!this.connection.client) return;
      this.#watched.delete(uri);
      this.activity.recordEvent("subscription_lost", this.config.name, { uri });
    }
  }
}
