import type { Era } from "../protocol/eras.js";
import type { RpcNotification, RpcRequest } from "../protocol/messages.js";
import type { Recipient, RelayedCall } from "./call.js";

/** How long a server is taken to go on working on a call after its cancellation. */
export const CANCEL_GRACE_MS = 5000;

/** A server gives a list without logging about it or asking for input. */
export const canCauseMessages = (method: string): boolean => !method.endsWith("/list");

/** Decides which caller a server's message is for, when the server does not say which request caused it. */
export class MessageAttribution {
  readonly #cancelledUntil = new Map<Recipient, number>();
  #onlyCaller: Recipient | "several" | undefined;
  /** The sessions that have made a call, less some that have ended. */
  readonly #sessions = new Set<Recipient>();
  #hadModernCaller = false;
  #speaksBetweenCalls = false;

  constructor(owner?: Recipient) {
    this.#onlyCaller = owner;
  }

  get used(): boolean {
    return this.#onlyCaller !== undefined;
  }

  called(caller: Recipient): void {
    this.#onlyCaller = (this.#onlyCaller ?? caller) === caller ? caller : "several";
    if (caller.ended === undefined) this.#hadModernCaller = true;
    else if (!this.#sessions.has(caller)) {
      for (const session of this.#sessions) if (session.ended) this.#sessions.delete(session);
      this.#sessions.add(caller);
    }
  }

  cancelled(caller: Recipient, now: number): void {
    this.#forget(now);
    this.#cancelledUntil.set(caller, now + CANCEL_GRACE_MS);
  }

  /** The one caller with work under way or, when there is no work, the only one that the server has had. */
  recipient(inFlight: RelayedCall[], now: number): Recipient | undefined {
    this.#forget(now);
    const callers = new Set([...inFlight.map((call) => call.caller), ...this.#cancelledUntil.keys()]);
    if (callers.size > 1) return undefined;
    return inFlight.at(-1) ?? (this.#onlyCaller === "several" ? undefined : this.#onlyCaller);
  }

  /**
   * The recipient of a notification. Unlike a request, it may come from work that another caller's earlier call left
   * running. The 2026 protocol forbids that, so such a server is trusted until it sends one with no call open.
   */
  listener(inFlight: RelayedCall[], now: number, era: Era): Recipient | undefined {
    const recipient = this.recipient(inFlight, now);
    const call = inFlight.at(-1);
    if (!call && this.used) this.#speaksBetweenCalls = true;
    if (!call || this.#onlyCaller !== "several") return recipient;
    if (this.#speaksBetweenCalls) return undefined;
    if (era === "modern") return recipient;
    const alone = [...this.#sessions].every((session) => session === call.caller || session.ended);
    return alone && !this.#hadModernCaller ? recipient : undefined;
  }

  #forget(now: number): void {
    for (const [caller, until] of this.#cancelledUntil) if (until <= now) this.#cancelledUntil.delete(caller);
  }
}

/** `canIsolate`: the server is a command, and `--isolate` is off. */
export function explainUnattributed(
  { kind, method }: RpcRequest | RpcNotification,
  canIsolate: boolean,
): string {
  const cause = `The MCP server's ${method} could not be tied to one of the callers that share it.`;
  if (kind === "request") {
    return `${cause} Try again when no other call is open${canIsolate ? ", or run the gateway with --isolate" : ""}.`;
  }
  const cure = " With --isolate, a client that opens a session (protocol 2025) gets all of its own.";
  return `${cause} Such messages are dropped.${canIsolate ? cure : ""}`;
}
