import { type Home, MnemoError } from "@mnemo/home";
import { isObject } from "@mnemo/home/internal/portable";
import type {
  CallToolResult,
  Client,
  Notification,
  RequestOptions,
  Tool,
} from "@modelcontextprotocol/client";
import { explain, networkCode, noteUnknownEnd, statusOf } from "../errors.js";
import type { ServerConfig } from "../server-config.js";
import { untilAborted } from "../wait.js";
import { type RequestOrigin, RunningRequests } from "./calls.js";
import { type Catalog, EMPTY } from "./catalog.js";
import type { Sample, ServerRequestRelay } from "./server-requests.js";
import type { ClientSession } from "./session.js";

const SILENCE_MS = 300_000;
const STDERR_CHARACTERS = 16_384;
/** After a connection has lasted this long, the back-off starts afresh. */
const STEADY_MS = 30_000;
const TIMING = { startMs: 60_000, firstRetryMs: 1000, lastRetryMs: 300_000 };

export interface ConnectionOptions {
  home: Home;
  /** Its state or its catalog has changed. */
  onChange?(): void;
  /** Without it, servers are told that there is no sampling. */
  sample?: Sample;
  /** @internal Takes the server's requests as they are, in place of `sample` and the user. Only for a connection with one caller. */
  relay?: ServerRequestRelay;
  /** @internal */
  timing?: Partial<typeof TIMING>;
}

/** One MCP server, kept connected from `start()` to `close()`. Nothing that it returns is redacted. */
export class McpConnection {
  state: "connecting" | "ready" | "failed" | "signed_out" = "connecting";
  /** Why it is not ready. */
  fault: MnemoError | undefined;
  /** The end of what its last process wrote to stderr. */
  stderr = "";
  private session: ClientSession | undefined;
  private attempt: { done: Promise<void>; controller: AbortController } | undefined;
  private retry: NodeJS.Timeout | undefined;
  private failures = 0;
  private readySince = 0;
  private closed = false;
  /** Resolves when earlier processes have ended, and so freed whatever port or lock the next one needs. */
  private cleared: Promise<unknown> = Promise.resolve();
  private readonly calls: RunningRequests;
  private readonly timing: typeof TIMING;
  private readonly listeners = new Set<(notification: Notification) => void>();

  constructor(
    readonly config: ServerConfig,
    private readonly options: ConnectionOptions,
  ) {
    this.calls = new RunningRequests(config.timeoutMs ?? SILENCE_MS);
    this.timing = { ...TIMING, ...options.timing };
  }

  get catalog(): Catalog {
    return this.session?.catalog ?? EMPTY;
  }

  /** The SDK's client, while the server is ready. */
  get client(): Client | undefined {
    return this.session?.client;
  }

  /** Connects now, or once `after` is done. Resolves when it is ready or has failed, and never rejects. */
  start(after?: Promise<unknown>): Promise<void> {
    if (this.closed || this.session) return Promise.resolve();
    if (!this.attempt) {
      clearTimeout(this.retry);
      const controller = new AbortController();
      this.attempt = { controller, done: this.connect(controller, after) };
    }
    return this.attempt.done;
  }

  /** Calls `listener` for every notification but progress, across reconnections. Returns a function that removes it. */
  onNotification(listener: (notification: Notification) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  callTool(
    name: string,
    args: Record<string, unknown>,
    signal: AbortSignal,
    caller?: RequestOrigin,
  ): Promise<CallToolResult> {
    let sentOver: ClientSession | undefined;
    return this.request(signal, caller, (client, options, session) => {
      sentOver = session;
      const params = { name, arguments: args };
      const listed = this.catalog.tools.find((tool) => tool.name === name);
      if (listed?.execution?.taskSupport === "required" && client.getProtocolEra() === "legacy")
        return import("./tasks.js").then(({ callAsTask }) => callAsTask(client, params, options));
      // From this the SDK learns which arguments go into headers as well.
      const schema = listed?.inputSchema;
      const toolDefinition: Tool = { name, inputSchema: { ...(isObject(schema) && schema), type: "object" } };
      return client.callTool(params, { ...options, toolDefinition });
    }).catch((error) => {
      throw sentOver && !signal.aborted ? noteUnknownEnd(error, sentOver !== this.session) : error;
    });
  }

  /** Any request, with the time limit, cancellation, progress and questions of a tool call. */
  async request<T>(
    signal: AbortSignal,
    caller: RequestOrigin | undefined,
    send: (client: Client, options: RequestOptions, session: ClientSession) => Promise<T>,
  ): Promise<T> {
    for (let repeated = false; ; repeated = true) {
      const session = this.session ?? (await this.connected(signal));
      try {
        return await this.calls.run(signal, caller, (options) => send(session.client, options, session));
      } catch (error) {
        signal.throwIfAborted();
        const fault = explain(this.config.name, session.fault ?? error);
        // Only a request that was turned away for its session is known not to have run.
        const expired = session.client.transport?.sessionId && [400, 404].includes(statusOf(error) ?? 0);
        if (expired || networkCode(error) || fault.code === "mcp_signed_out") this.lose(session, fault);
        if (!expired || repeated) throw fault;
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    this.attempt?.controller.abort();
    await this.attempt?.done;
    this.release(this.session);
    await this.cleared;
  }

  private async connected(signal: AbortSignal): Promise<ClientSession> {
    signal.throwIfAborted();
    await untilAborted(signal, this.start());
    if (this.session) return this.session;
    const stopped = { code: "mcp_unavailable", hint: "See its state in `mnemo mcp list`." };
    throw this.fault ?? new MnemoError(`The server ${this.config.name} has been stopped.`, stopped);
  }

  private async connect(controller: AbortController, after: Promise<unknown> | undefined): Promise<void> {
    const limit = Math.max(this.timing.startMs, Math.min(this.config.timeoutMs ?? 0, 3_600_000));
    const hint = "Check that it is an MCP server, or raise its `timeout`.";
    const late = () =>
      new MnemoError(`It was not ready after ${limit / 1000} s.`, { code: "mcp_timeout", hint });
    const timer = setTimeout(() => controller.abort(late()), limit);
    try {
      const [{ ClientSession }] = await Promise.all([import("./session.js"), this.cleared, after]);
      this.session = await ClientSession.open(
        this.config,
        {
          ...this.options,
          calls: this.calls,
          watchStderr: () => this.watchStderr(),
          onCatalog: () => this.session && this.options.onChange?.(),
          onNotification: (notification) => {
            for (const listener of this.listeners) listener(notification);
          },
          onLost: (session, cause) => this.lose(session, cause),
        },
        controller.signal,
      );
      this.readySince = Date.now();
      this.enter("ready", undefined);
    } catch (error) {
      this.fail(error);
    } finally {
      clearTimeout(timer);
      this.attempt = undefined;
    }
  }

  /** The previous process's stderr is kept until the next process writes any. */
  private watchStderr(): (text: string) => void {
    let tail = "";
    return (text) => {
      tail = (tail + text).slice(-STDERR_CHARACTERS);
      this.stderr = tail;
    };
  }

  private lose(session: ClientSession, cause: unknown): void {
    if (session !== this.session) return;
    if (Date.now() - this.readySince > STEADY_MS) this.failures = 0;
    this.release(session);
    this.fail(cause);
  }

  private release(session: ClientSession | undefined): void {
    this.session = undefined;
    this.cleared = Promise.allSettled([this.cleared, session?.close()]);
  }

  private fail(cause: unknown): void {
    if (this.closed) return;
    const { firstRetryMs, lastRetryMs } = this.timing;
    const wait = Math.min(firstRetryMs * 2 ** this.failures++, lastRetryMs);
    this.retry = setTimeout(() => this.start(), wait).unref();
    const fault = explain(this.config.name, cause);
    this.enter(fault.code === "mcp_signed_out" ? "signed_out" : "failed", fault);
  }

  private enter(state: McpConnection["state"], fault: MnemoError | undefined): void {
    const same = state === this.state && fault?.message === this.fault?.message;
    this.state = state;
    this.fault = fault;
    if (!same && !this.closed) this.options.onChange?.();
  }
}
