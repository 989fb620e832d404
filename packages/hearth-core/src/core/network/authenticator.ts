import { createHash, timingSafeEqual } from "node:crypto";
import type { Socket } from "node:net";

const STRANGERS_AT_MOST = 256;
const FREE_FAILURES = 10;
const DELAY_STEP_MS = 50;
const LONGEST_DELAY_MS = 1000;
const FORGIVEN_AFTER_MS = 60_000;

const hash = (token: string): Buffer => createHash("sha256").update(token).digest();

/** Keeps connections that have not shown the token few, brief and slow. The right token is never delayed. */
export class Authenticator {
  readonly #token: Buffer;
  /** Each with the timer that will close it, oldest first. */
  readonly #strangers = new Map<Socket, NodeJS.Timeout>();
  #failures = 0;
  #lastFailure = 0;

  constructor(token: string) {
    if (token === "") throw new TypeError("The hearth's token must not be empty.");
    this.#token = hash(token);
  }

  /** Starts a new connection's time. A flood pushes out its own oldest, so the owner can still get in. */
  arrive(socket: Socket, timeoutMs: number): void {
    for (const oldest of this.#strangers.keys()) {
      if (this.#strangers.size < STRANGERS_AT_MOST) break;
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

  /** Closes a connection without a word, the later the more attempts have failed lately. */
  refuse(socket: Socket): void {
    if (socket.destroyed) return;
    const now = performance.now();
    this.#failures = now - this.#lastFailure > FORGIVEN_AFTER_MS ? 1 : this.#failures + 1;
    this.#lastFailure = now;
    const delay = (this.#failures - FREE_FAILURES) * DELAY_STEP_MS;
    this.#closeAfter(socket, Math.max(0, Math.min(delay, LONGEST_DELAY_MS)));
  }

  close(): void {
    for (const socket of this.#strangers.keys()) socket.destroy();
  }

  #closeAfter(socket: Socket, delayMs: number): void {
    clearTimeout(this.#strangers.get(socket));
    this.#strangers.set(
      socket,
      setTimeout(() => socket.destroy(), delayMs),
    );
  }

  /** Lets go of a connection that has shown a good token, or has closed. */
  release(socket: Socket): void {
    clearTimeout(this.#strangers.get(socket));
    this.#strangers.delete(socket);
  }
}
