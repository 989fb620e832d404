import { createHash, timingSafeEqual } from "node:crypto";
import type { Socket } from "node:net";

const MOST_UNAUTHENTICATED = 256;
const FREE_FAILURES = 10;
const DELAY_STEP_MS = 50;
const LONGEST_DELAY_MS = 1000;
const FAILURES_RESET_MS = 60_000;

const hash = (token: string): Buffer => createHash("sha256").update(token).digest();

/** Checks the host's token, and limits the number, time and rate of connections that have not authenticated. The right token is never delayed. */
export class Authenticator {
  readonly #token: Buffer;
  /** Each with the timer that will close it, oldest first. */
  readonly #unauthenticated = new Map<Socket, NodeJS.Timeout>();
  #failures = 0;
  #lastFailure = 0;

  constructor(token: string) {
    if (token === "") throw new TypeError("The hearth's token must not be empty.");
    this.#token = hash(token);
  }

  /** Starts a new connection's time limit. Past the limit on their number the oldest is closed, so the owner can still get in. */
  track(socket: Socket, timeoutMs: number): void {
    for (const oldest of this.#unauthenticated.keys()) {
      if (this.#unauthenticated.size < MOST_UNAUTHENTICATED) break;
      this.release(oldest);
      oldest.destroy();
    }
    this.#closeAfter(socket, timeoutMs);
    socket.once("close", () => this.release(socket));
  }

  /** Comparing hashes takes the same time whatever the token's content or length. */
  isHostToken(token: string): boolean {
    return timingSafeEqual(hash(token), this.#token);
  }

  /** Closes a connection with no message. The more attempts have failed lately, the longer it waits first. */
  refuse(socket: Socket): void {
    if (socket.destroyed) return;
    const now = performance.now();
    this.#failures = now - this.#lastFailure > FAILURES_RESET_MS ? 1 : this.#failures + 1;
    this.#lastFailure = now;
    const delay = (this.#failures - FREE_FAILURES) * DELAY_STEP_MS;
    this.#closeAfter(socket, Math.max(0, Math.min(delay, LONGEST_DELAY_MS)));
  }

  close(): void {
    for (const socket of this.#unauthenticated.keys()) socket.destroy();
  }

  #closeAfter(socket: Socket, delayMs: number): void {
    clearTimeout(this.#unauthenticated.get(socket));
    this.#unauthenticated.set(
      socket,
      setTimeout(() => socket.destroy(), delayMs),
    );
  }

  /** Stops tracking a connection that has shown a good token, or has closed. */
  release(socket: Socket): void {
    clearTimeout(this.#unauthenticated.get(socket));
    this.#unauthenticated.delete(socket);
  }
}
