import { setTimeout as delay } from "node:timers/promises";
import { type ClientProfile, type Era, paramsFor, type ServerProfile } from "../protocol/eras.js";
import { type GatewayLimits, raiseHint } from "../protocol/limits.js";
import { CANCELLED, type Fields, failure, type RpcAnswer, reasonOf } from "../protocol/messages.js";
import { explainUnattributed } from "./attribution.js";
import type { Recipient, RelayedCall } from "./call.js";
import { ServerConnection, type ServerConnectionEvents } from "./connection.js";
import { handshake } from "./handshake.js";
import { Subscriptions } from "./subscriptions.js";
import type { OpenServerTransport } from "./transport.js";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;
/** A server that ran this long starts the back-off afresh. */
const STEADY_MS = 10_000;
/** The user is told of a server that takes longer than this to answer. */
const SLOW_START_MS = 5000;
/** An upstream may be starting beside us, as at boot. A wrong address or certificate is not waited for. */
const NOT_UP_YET =
  /^The MCP server (answered HTTP 50[234]|could not be reached.*(ECONN|UNREACH|ETIMEDOUT|EAI_AGAIN|hang up))/;
const UPSTREAM_WAIT_MS = 30_000;
const UPSTREAM_RETRY_MS = 250;

export interface BackendOptions {
  open: OpenServerTransport;
  /** Whom the server is told that it serves. */
  client: ClientProfile;
  /** The session that has this server to itself. */
  owner?: Recipient;
  /** Whether error messages may suggest `--isolate`. */
  canIsolate: boolean;
  limits: GatewayLimits;
  log(line: string): void;
}

/** One MCP server, kept running. */
export class Backend {
  readonly subscriptions: Subscriptions;
  /** As of the last handshake. */
  server: ServerProfile = { era: "legacy", capabilities: {}, info: undefined, instructions: undefined };

  readonly #closing = new AbortController();
  #firstEra: Era;
  #latest: ServerConnection | undefined;
  #ready: ServerConnection | undefined;
  /** The next attempt to start, which gives a connection or the reason why there is none. */
  #attempt: Promise<ServerConnection | RpcAnswer> = Promise.resolve(
    failure("The MCP server has not started."),
  );
  #pauseMs = FIRST_PAUSE_MS;

  /** A shared server is tried in the modern era first, where its requests name their call. A session's own is tried in the legacy one. */
  constructor(
    private readonly options: BackendOptions,
    firstEra: Era = options.owner ? "legacy" : "modern",
  ) {
    this.subscriptions = new Subscriptions(options.client, options.limits.subscriptions);
    this.#firstEra = firstEra;
  }

  /** Throws an error that says why the server gave no first answer. */
  async start(): Promise<void> {
    const waitMs = Math.min(UPSTREAM_WAIT_MS, this.options.limits.startMs);
    let deadline: number | undefined;
    for (;;) {
      try {
        return void (await this.#connect());
      } catch (error) {
        const reason = reasonOf(error);
        if (this.#firstEra === "modern" && /^The MCP server (exited|was ended)/.test(reason)) {
          // Some legacy servers exit when the first request is not `initialize`.
          this.#firstEra = "legacy";
          continue;
        }
        if (!NOT_UP_YET.test(reason) || (deadline && performance.now() > deadline)) throw error;
        if (!deadline)
          this.options.log(`Waiting up to ${waitMs / 1000} seconds for the upstream to come up.`);
        deadline ??= performance.now() + waitMs;
        await delay(UPSTREAM_RETRY_MS, undefined, { signal: this.#closing.signal });
      }
    }
  }

  /** Waits out a restart. A request is sent twice only if the server certainly did not run it. */
  async request(method: string, params: Fields, call: RelayedCall, again = true): Promise<RpcAnswer> {
    const connection = this.#ready ?? (await call.during(() => this.#attempt)) ?? CANCELLED;
    if (!(connection instanceof ServerConnection)) return connection;
    const answer = await connection.request(method, paramsFor(this.server.era, call.client, params), call);
    return again && answer.outcome === "unsent" ? this.request(method, params, call, false) : answer;
  }

  notify(method: string, params?: Fields): void {
    if (this.server.era === "legacy") void this.#ready?.notify(method, params);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#latest?.close("was stopped.");
  }

  async #connect(): Promise<ServerConnection> {
    const { open, client, owner, canIsolate, limits, log } = this.options;
    this.#closing.signal.throwIfAborted();
    const started = performance.now();
    const lost = (reason: string) => {
      if (this.#ready !== connection) return;
      if (performance.now() - started > STEADY_MS) this.#pauseMs = FIRST_PAUSE_MS;
      this.#restart(`The MCP server ${reason}`);
    };
    const events: ServerConnectionEvents = {
      changed: (method, params) => this.subscriptions.publish(method, params),
      explainUnattributed: (message) => explainUnattributed(message, canIsolate),
      lost,
      log,
    };
    const connection: ServerConnection = new ServerConnection(open, events, owner);
    this.#latest = connection;

    const timer = setTimeout(
      () =>
        void connection.close(
          `gave no answer in ${limits.startMs / 1000} seconds. ${raiseHint("gateway_start_seconds")}`,
        ),
      limits.startMs,
    );
    const silence = `The MCP server has not answered yet, and has ${limits.startMs / 1000} seconds to do so. If it is not still installing or starting, check that it speaks MCP.`;
    const reminder = setTimeout(log, Math.min(SLOW_START_MS, limits.startMs / 2), silence);
    try {
      this.server = await handshake(connection, client, this.#firstEra);
      connection.era = this.server.era;
      if (connection.lost) throw new Error("The MCP server stopped right after its first answer.");
    } catch (error) {
      await connection.close("did not start.");
      throw error;
    } finally {
      clearTimeout(timer);
      clearTimeout(reminder);
    }
    this.#ready = connection;
    this.subscriptions.connected(connection, this.server);
    return connection;
  }

  #restart(reason: string): void {
    const { signal } = this.#closing;
    this.#ready = undefined;
    if (signal.aborted) {
      this.#attempt = Promise.resolve(failure("The MCP server was stopped."));
      return;
    }
    this.options.log(`${reason} Trying again in ${this.#pauseMs / 1000} s.`);
    this.#attempt = delay(this.#pauseMs, undefined, { signal })
      .then(() => this.#connect())
      .catch((error) => {
        this.#restart(reasonOf(error));
        return failure(reasonOf(error));
      });
    this.#pauseMs = Math.min(this.#pauseMs * 2, LONGEST_PAUSE_MS);
  }
}
