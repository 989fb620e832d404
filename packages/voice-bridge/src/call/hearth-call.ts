import {
  type HearthClient,
  HearthError,
  type Problem,
  type Transcript,
  type VoiceCredential,
} from "@mnemo/ipc-protocol";
import type { FunctionCall } from "./dialogue.js";
import { waitWhile } from "./wait.js";

const RETURN_WAIT_MS = 5000;

export type VoiceClient = Pick<
  HearthClient,
  "requestVoice" | "transcribe" | "stopVoice" | "command" | "reportToolCall" | "on"
>;

/** What a call asks of the hearth: credentials, logging and tools. It outlasts a lost connection. */
export class HearthCall {
  readonly #unwatch: () => void;
  readonly #unlisten: () => void;
  #held = true;
  #closed = false;
  #away = false;
  #waiting = 0;

  /** `onOver` is called when the client has closed, another frontend has taken the voice, or the daily cap is reached. */
  constructor(
    private readonly client: VoiceClient,
    private readonly call: string,
    private readonly onOver: (problem?: Problem) => void,
  ) {
    this.#unlisten = client.on("message", (message) => {
      if (message.type === "error" && message.code === "daily_cap") onOver(message);
    });
    this.#unwatch = client.on("connection", (state, problem) => {
      this.#away = state !== "connected";
      this.#closed = state === "closed";
      if (this.#closed) onOver(problem);
      if (this.#away) return;
      this.#waiting = 0;
      // This claims the call again. If it fails, the socket to xAI still works.
      if (this.#held) this.renew().catch(() => {});
    });
  }

  async renew(): Promise<VoiceCredential> {
    try {
      return await this.client.requestVoice({ by: "reconnect", call: this.call });
    } catch (error) {
      if (error instanceof HearthError && ["voice_busy", "daily_cap"].includes(error.code))
        this.onOver(error);
      throw error;
    }
  }

  log(transcript: Transcript): void {
    if (this.#away) this.#waiting++;
    this.client.transcribe(transcript);
  }

  /** A count that is lost is no reason to disturb the call, which is billed by its time. */
  count(tokens: { input_tokens: number; output_tokens: number }): void {
    this.client.command({ name: "voice_usage", ...tokens }).catch(() => {});
  }

  report(call: FunctionCall): void {
    this.client.reportToolCall(call.tool, call.arguments);
  }

  /** The text to give the model. A call is never sent twice, since a tool may do what cannot be undone. */
  run(call: FunctionCall): Promise<string> {
    return this.client.command({ name: "tool", ...call }).then(
      ({ text }) => text,
      (error: Error) => `No result came back, and the tool may or may not have run. ${error.message}`,
    );
  }

  /** Ends the call at once. Resolves with the number of turns that still wait, after a moment for the hearth to return. */
  async leave(): Promise<number> {
    this.#held = false;
    this.client.stopVoice();
    await waitWhile(() => this.#waiting > 0 && !this.#closed, RETURN_WAIT_MS);
    this.#unwatch();
    this.#unlisten();
    return this.#waiting;
  }
}
