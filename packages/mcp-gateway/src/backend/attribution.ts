import type { Era } from "../protocol/eras.js";
import type { Notification, Request } from "../protocol/messages.js";
import type { Call, Recipient } from "./call.js";

/** How long a server is taken to go on working on a call after its cancellation. */
export const LINGER_MS = 5000;

/** A server gives a list without logging about it or asking for input. */
export const canCauseMessages = (method: string): boolean => !method.endsWith("/list");

/** Decides whose a message is, when the server does not say which request caused it. */
export class Attribution {
  readonly #lingering = new Map<Recipient, number>();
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
    this.#lingering.set(caller, now + LINGER_MS);
  }

  /** The one caller with work under way or, when there is no work, the only one that the server has had. */
  recipient(inFlight: Call[], now: number): Recipient | undefined {
    this.#forget(now);
    const callers = new Set([...inFlight.map((call) => call.caller), ...this.#lingering.keys()]);
    if (callers.size > 1) return undefined;
    return inFlight.at(-1) ?? (this.#onlyCaller === "several" ? undefined : this.#onlyCaller);
  }

  /**
   * A question holds up a call, but a notification may come from work that an earlier call left running.
   * The modern era forbids that, so its servers are believed until they are heard between calls.
   */
  listener(inFlight: Call[], now: number, era: Era): Recipient | undefined {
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
    for (const [caller, until] of this.#lingering) if (until <= now) this.#lingering.delete(caller);
  }
}

/** `canIsolate`: the server is a command, and `--isolate` is off. */
export function explainUntied({ kind, method }: Request | Notification, canIsolate: boolean): string {
  const cause = `The MCP server's ${method} could not be tied to one of the callers that share it.`;
  if (kind === "request") {
    return `${cause} Try again when no other call is open${canIsolate ? ", or run the gateway with --isolate" : ""}.`;
  }
  const cure = " With --isolate, a client that opens a session (protocol 2025) gets all of its own.";
  return `${cause} Such messages are dropped.${canIsolate ? cure : ""}`;
}
