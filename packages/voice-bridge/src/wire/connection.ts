import { HearthError, type Problem, type VoiceCredential } from "@mnemo/ipc-protocol";
import type { OpenSocket, VoiceSocket } from "../socket.js";
import { sessionUpdate } from "./client-events.js";
import { decodeEvent, describeError, type ServerEvent } from "./server-events.js";

const OPENING_MS = 10_000;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 5000;
const GIVE_UP_MS = 60_000;
/** A connection that is lost sooner counts as a failed attempt. */
const STEADY_MS = 10_000;
const RESUMPTIONS_FIRST = 2;

export interface RealtimeHandlers {
  openSocket: OpenSocket;
  now(): number;
  /** Asks the hearth for a new secret. */
  renew(): Promise<VoiceCredential>;
  connected(resumed: boolean, credential: VoiceCredential): void;
  receive(event: ServerEvent): void;
  /** xAI reported an error and kept the connection open. */
  warned(message: string): void;
  lost(): void;
  failed(problem: Problem): void;
}

const unreachable = (reason: string): Problem => ({
  code: "voice_unreachable",
  message: `The voice connection to xAI failed: ${reason.replace(/\.$/, "")}.`,
  hint: "Check the network and the voice settings, then call again. Typing still works.",
});

/** One conversation with xAI, which reconnects when its socket is lost. No secret is in what it reports. */
export class RealtimeConnection {
  readonly #handlers: RealtimeHandlers;
  readonly #secrets = new Set<string>();
  #latest: VoiceCredential;
  #socket: VoiceSocket | undefined;
  #conversation: string | undefined;
  #attempts = 0;
  #failingSince = 0;
  #closed = false;
  #cancel = (): void => {};

  constructor(credential: VoiceCredential, handlers: RealtimeHandlers) {
    this.#latest = credential;
    this.#handlers = handlers;
  }

  async open(): Promise<void> {
    const failure = await this.#connect(undefined);
    if (failure !== undefined && !this.#closed) throw new HearthError(unreachable(failure));
  }

  send(event: object): void {
    this.#socket?.send(JSON.stringify(event));
  }

  close(): void {
    this.#closed = true;
    this.#cancel();
  }

  async #reconnect(reason: string, steady: boolean): Promise<void> {
    if (steady || this.#attempts === 0) {
      this.#attempts = 0;
      this.#failingSince = this.#handlers.now();
    }
    this.#handlers.lost();
    let failure: string | undefined = reason;
    while (failure !== undefined && !this.#closed) {
      if (this.#handlers.now() - this.#failingSince > GIVE_UP_MS)
        return this.#handlers.failed(unreachable(failure));
      if (this.#attempts > 0)
        await this.#pause(Math.min(FIRST_RETRY_MS * 2 ** this.#attempts, LAST_RETRY_MS));
      this.#attempts++;
      // While the hearth is away, the last secret may still be good.
      if (!this.#closed) this.#latest = await this.#handlers.renew().catch(() => this.#latest);
      failure = await this.#connect(this.#conversation);
      // Only a new conversation that gets through at once shows that the old one, and not the network, is gone.
      if (failure !== undefined && this.#attempts >= RESUMPTIONS_FIRST)
        failure = await this.#connect(undefined);
    }
  }

  #pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds * (1 - Math.random() / 4));
      this.#cancel = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Resolves when xAI has accepted the settings, or else with why not. */
  #connect(resume: string | undefined): Promise<string | undefined> {
    if (this.#closed) return Promise.resolve("the call has ended");
    const { token, url } = this.#latest;
    this.#secrets.add(token);
    return new Promise((resolve) => {
      let conversation: string | undefined;
      let readyAt: number | undefined;
      let over = false;

      const end = (reason: string): void => {
        if (over) return;
        over = true;
        clearTimeout(deadline);
        this.#socket?.close();
        this.#socket = undefined;
        if (readyAt === undefined) resolve(this.#redact(reason));
        else if (!this.#closed)
          void this.#reconnect(this.#redact(reason), this.#handlers.now() - readyAt > STEADY_MS);
      };
      const receive = (event: ServerEvent | undefined): void => {
        if (over || !event) return;
        if (event.type === "error") {
          const { message, endsConnection } = describeError(event);
          if (endsConnection || readyAt === undefined) end(message);
          else this.#handlers.warned(this.#redact(message));
        } else if (event.type === "conversation.created") conversation = event.conversation.id;
        else if (readyAt !== undefined) this.#handlers.receive(event);
        else if (event.type === "session.updated") {
          clearTimeout(deadline);
          readyAt = this.#handlers.now();
          this.#conversation = conversation;
          resolve(undefined);
          this.#handlers.connected(resume !== undefined && resume === conversation, this.#latest);
        }
      };

      const deadline = setTimeout(() => end("it did not answer"), OPENING_MS);
      this.#cancel = () => end("the call has ended");
      try {
        const address = new URL(url);
        if (resume) address.searchParams.set("conversation_id", resume);
        this.#socket = this.#handlers.openSocket(address.href, `xai-client-secret.${token}`, {
          open: () => !over && this.send(sessionUpdate(this.#latest)),
          message: (text) => receive(decodeEvent(text)),
          close: end,
        });
      } catch (error) {
        end(error instanceof Error ? error.message : String(error));
      }
    });
  }

  #redact(text: string): string {
    return [...this.#secrets].reduce((clean, secret) => clean.replaceAll(secret, "[secret]"), text);
  }
}
