import type { Socket } from "node:net";
import { encode, type HearthMessage } from "@mnemo/ipc-protocol";
import type { Permissions } from "@mnemo/tools";
import type { FrontendId } from "../conversation/machine.js";

const GOODBYE_MS = 1000;

/** One connection that has shown the token. */
export class Frontend {
  readonly id: FrontendId;
  /** The paired device whose token it showed, which fixes `person`. */
  readonly device?: string;
  /** The name that it gave itself. */
  readonly label?: string;
  readonly person?: string;
  readonly channel: string;
  /** It shows approvals and questions to the user, and can still send the answer. */
  answers: boolean;
  /** It shows warnings to the user. */
  readonly warnings: boolean;
  /** The policy under its own flags, if it has any. */
  permissions?: Permissions;
  /** It has caught up, and gets what happens as it happens. */
  live = false;
  readonly #socket: Socket;
  readonly #unreadBytes: number;

  constructor(
    id: FrontendId,
    socket: Socket,
    options: {
      device?: string;
      label?: string;
      person?: string;
      channel: string;
      answers: boolean;
      warnings: boolean;
      unreadBytes: number;
    },
  ) {
    this.id = id;
    this.#socket = socket;
    this.device = options.device;
    this.label = options.label;
    this.person = options.person;
    this.channel = options.channel;
    this.answers = options.answers;
    this.warnings = options.warnings;
    this.#unreadBytes = options.unreadBytes;
  }

  get open(): boolean {
    return this.#socket.writable;
  }

  /** Aborts when the connection has closed. */
  get gone(): AbortSignal {
    if (this.#socket.closed) return AbortSignal.abort();
    const closing = new AbortController();
    this.#socket.once("close", () => closing.abort());
    return closing.signal;
  }

  send(message: HearthMessage): void {
    this.write(encode(message));
  }

  /** A frontend that stops reading is dropped, to resume by cursor, rather than fill the hearth's memory. */
  write(line: string): void {
    if (!this.open) return;
    if (this.#socket.writableLength > this.#unreadBytes) this.#socket.destroy();
    else this.#socket.write(Buffer.from(line));
  }

  /** Resolves when it has read what was sent, or has gone. */
  drained(): Promise<void> {
    return new Promise((resolve) => (this.open ? this.#socket.write("", () => resolve()) : resolve()));
  }

  /** Lets what was sent arrive, but does not wait for ever on a frontend that never closes its side. */
  close(): void {
    this.#socket.end();
    setTimeout(() => this.#socket.destroy(), GOODBYE_MS).unref();
  }
}

export class Frontends {
  readonly #all = new Map<FrontendId, Frontend>();
  #lastId = 0;

  get size(): number {
    return this.#all.size;
  }

  get all(): Frontend[] {
    return [...this.#all.values()];
  }

  get live(): Frontend[] {
    return this.all.filter((frontend) => frontend.live);
  }

  add(socket: Socket, options: ConstructorParameters<typeof Frontend>[2]): Frontend {
    const frontend = new Frontend(++this.#lastId, socket, options);
    this.#all.set(frontend.id, frontend);
    socket.once("close", () => this.#all.delete(frontend.id));
    return frontend;
  }

  /** To one frontend, or to every live one. */
  send(message: HearthMessage, to?: FrontendId): void {
    if (to !== undefined) {
      this.#all.get(to)?.send(message);
      return;
    }
    const line = encode(message);
    for (const frontend of this.#all.values()) if (frontend.live) frontend.write(line);
  }

  close(): void {
    for (const frontend of this.#all.values()) frontend.close();
  }
}
