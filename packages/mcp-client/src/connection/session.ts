import { type Client, type Notification, SseError } from "@modelcontextprotocol/client";
import type { ServerConfig } from "../server-config.js";
import { within } from "../wait.js";
import { NO_TIMEOUT } from "./calls.js";
import { type Catalog, type CatalogSection, EMPTY, readSection, SECTIONS } from "./catalog.js";
import { type ConnectedClient, type HandshakeOptions, handshake } from "./handshake.js";

/** How long a server's prompts and resources may hold up its tools. */
const SIDE_LISTS_MS = 2000;
const REREAD_PAUSE_MS = 100;
const RELISTEN_MS = 1000;

export interface SessionOptions extends HandshakeOptions {
  onCatalog(): void;
  onNotification(notification: Notification): void;
  onLost(session: ClientSession, cause: unknown): void;
}

/** One unbroken connection, which keeps its catalog current. This module loads the SDK. */
export class ClientSession {
  catalog: Catalog = EMPTY;
  private readonly ended = new AbortController();
  private readonly stale = new Set<CatalogSection>();
  private readonly reading = new Map<CatalogSection, Promise<void>>();

  private constructor(
    private readonly connected: ConnectedClient,
    private readonly config: ServerConfig,
    private readonly options: SessionOptions,
  ) {}

  static async open(
    config: ServerConfig,
    options: SessionOptions,
    signal: AbortSignal,
  ): Promise<ClientSession> {
    const connected = await handshake(config, options, signal);
    const session = new ClientSession(connected, config, options);
    const abort = () => session.ended.abort(signal.reason);
    signal.addEventListener("abort", abort);
    try {
      signal.throwIfAborted();
      await session.begin();
      signal.throwIfAborted();
      if (!connected.client.transport) throw new Error("It closed the connection.");
      return session;
    } catch (error) {
      await session.close();
      throw connected.fault() ?? (signal.aborted ? signal.reason : error);
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  get client(): Client {
    return this.connected.client;
  }

  /** Why it closed by itself, where that is known. */
  get fault(): Error | undefined {
    return this.connected.fault();
  }

  close(): Promise<void> {
    this.ended.abort();
    return this.connected.close();
  }

  private async begin(): Promise<void> {
    const { client } = this;
    client.onclose = () => this.lose(this.fault ?? new Error("It closed the connection."));
    client.onerror = (error) => {
      // Left alone, an SSE transport would carry on in a new session that nobody has initialized.
      if (error instanceof SseError) this.lose(new Error("Its event stream ended."));
      else if (/^Maximum reconnection attempts/.test(error.message)) this.checkAlive();
    };
    client.fallbackNotificationHandler = async (notification) => {
      const changed = SECTIONS.find((name) => notification.method === `notifications/${name}/list_changed`);
      if (changed) this.reread(changed).catch(() => {});
      this.options.onNotification(notification);
    };
    // Listening comes first, so that no change falls between it and the lists.
    await within(
      SIDE_LISTS_MS,
      this.listen().catch(() => {}),
    );
    const side = Promise.allSettled([this.reread("prompts"), this.reread("resources")]);
    await Promise.all([this.reread("tools"), within(SIDE_LISTS_MS, side)]);
  }

  /** Changes that arrive while a list is being read cause one more read, after that one. */
  private reread(section: CatalogSection): Promise<void> {
    this.stale.add(section);
    const reading = this.reading.get(section) ?? this.read(section);
    this.reading.set(section, reading);
    return reading;
  }

  private async read(section: CatalogSection): Promise<void> {
    const overHttp = this.config.endpoint.transport === "http";
    const options = { signal: this.ended.signal, timeout: NO_TIMEOUT, overHttp };
    this.stale.delete(section);
    try {
      const part = await readSection(this.client, section, options);
      const cut = this.catalog.cut.filter((other) => other !== section).concat(part.cut ?? []);
      this.catalog = { ...this.catalog, ...part, cut };
      this.options.onCatalog();
    } finally {
      this.reading.delete(section);
      if (this.stale.has(section)) this.later(REREAD_PAUSE_MS, () => this.reread(section).catch(() => {}));
    }
  }

  /** A modern server tells of changes only on a stream that we keep open. */
  private async listen(): Promise<void> {
    const capabilities = this.client.getServerCapabilities();
    const changing = SECTIONS.filter((section) => capabilities?.[section]?.listChanged);
    if (this.client.getProtocolEra() !== "modern" || changing.length === 0) return;
    const filter = Object.fromEntries(changing.map((section) => [`${section}ListChanged`, true]));
    const { closed } = await this.client.listen(filter, { signal: this.ended.signal });
    const again = async () => {
      await this.listen();
      await Promise.allSettled(changing.map((section) => this.reread(section)));
    };
    void closed.then(() => this.later(RELISTEN_MS, () => again().catch((error) => this.lose(error))));
  }

  private checkAlive(): void {
    this.client.ping({ signal: this.ended.signal }).catch((error) => this.lose(error));
  }

  private later(ms: number, work: () => unknown): void {
    setTimeout(() => this.ended.signal.aborted || work(), ms).unref();
  }

  private lose(cause: unknown): void {
    if (!this.ended.signal.aborted) this.options.onLost(this, cause);
  }
}
