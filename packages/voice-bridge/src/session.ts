import type { Problem, VoiceCredential } from "@mnemo/ipc-protocol";
import { type CallClock, Dialogue, type Effect, type FunctionCall } from "./call/dialogue.js";
import { HearthCall, type VoiceClient } from "./call/hearth-call.js";
import { Uplink } from "./call/uplink.js";
import { waitWhile } from "./call/wait.js";
import type { AudioDevice } from "./device.js";
import type { EndReason, VoiceEvent, VoiceState } from "./events.js";
import type { OpenSocket } from "./socket.js";
import { RealtimeConnection } from "./wire/connection.js";
import { silence } from "./wire/pcm.js";

const TICK_MS = 20;
/** How long xAI is given to word the last utterance, or to notice one at the end of a file. */
const LAST_WORDS_MS = 1500;

export interface VoiceOptions {
  client: VoiceClient;
  /** The session starts it and closes it. */
  device: AudioDevice;
  openSocket: OpenSocket;
  /** With `half`, the microphone is shut while the agent speaks. */
  duplex: "half" | "full";
  /** Milliseconds, from any origin. */
  now?: () => number;
}

/** One call, from `start` to its `ended` event. */
export class VoiceSession {
  readonly #options: VoiceOptions;
  readonly #now: () => number;
  readonly #uplink: Uplink;
  readonly #connectogue = new Dialogue();
  readonly #listeners = new Set<(event: VoiceEvent) => void>();
  #call:
    | {
        credential: VoiceCredential;
        realtime: RealtimeConnection;
        hearth: HearthCall;
        ticker: ReturnType<typeof setInterval>;
      }
    | undefined;
  #preparing: Promise<void> | undefined;
  #ending: Promise<void> | undefined;
  #state: VoiceState | undefined;
  #activeAt = 0;
  #inputEnded = false;

  constructor(options: VoiceOptions) {
    this.#options = options;
    this.#now = options.now ?? (() => performance.now());
    this.#uplink = new Uplink(options.duplex);
  }

  /** Returns a function that removes the listener. */
  on(listener: (event: VoiceEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Resolves once xAI listens. It rejects when the call cannot begin, and no `ended` event follows then. */
  async start(): Promise<void> {
    if (this.#preparing || this.#ending) throw new Error("A voice session can be started only once.");
    try {
      this.#preparing = this.#prepare();
      await this.#preparing;
      if (!this.#ending) await this.#call?.realtime.open();
    } catch (error) {
      if (this.#ending) return;
      this.#ending = this.#hangUp();
      await this.#ending;
      throw error;
    }
  }

  /** Logs what is pending, then ends the call. Words still being transcribed get a moment to arrive. */
  stop(): Promise<void> {
    return this.#end("stopped");
  }

  setMuted(muted: boolean): void {
    this.#uplink.muted = muted;
  }

  /** Cuts the agent off, as speaking over it does. */
  interrupt(): void {
    if (this.#call) this.#apply(this.#connectogue.interrupt(this.#moment()));
  }

  /** The call then ends after the last reply. */
  #endOfInput(): void {
    if (!this.#inputEnded) this.#activeAt = this.#now();
    this.#inputEnded = true;
  }

  async #prepare(): Promise<void> {
    const { client, device } = this.#options;
    this.#apply();
    await device.start(
      (pcm) => this.#hear(pcm),
      (error) => (error ? void this.#end("failed", deviceProblem(error)) : this.#endOfInput()),
    );
    if (!this.#ending) this.#begin(await client.requestVoice({ by: "user" }));
  }

  #begin(credential: VoiceCredential): void {
    const { client, openSocket } = this.#options;
    const hearth = new HearthCall(
      client,
      credential.call,
      (problem) => void this.#end(problem ? "failed" : "stopped", problem),
    );
    const realtime = new RealtimeConnection(credential, {
      openSocket,
      now: this.#now,
      renew: async () => {
        const markCovered = this.#connectogue.markCoveredByMemory();
        const renewed = await hearth.renew();
        markCovered();
        return renewed;
      },
      connected: (resumed, { memory }) => this.#connected(resumed, memory),
      receive: (event) => {
        if (event.type === "input_audio_buffer.speech_started") this.#uplink.backlog.forgetEndedTurn();
        if (event.type === "input_audio_buffer.speech_stopped") this.#uplink.backlog.endTurn();
        if (event.type === "response.done" && event.usage) {
          hearth.count(event.usage);
          this.#emit({ type: "usage", ...event.usage });
        }
        this.#apply(this.#connectogue.receive(event, this.#moment()));
      },
      warned: (message) => this.#notify(`xAI reported an error: ${message}`),
      lost: () => this.#lost(),
      failed: (problem) => void this.#end("failed", problem),
    });
    const ticker = setInterval(() => this.#tick(credential), TICK_MS);
    this.#activeAt = this.#now();
    this.#call = { credential, realtime, hearth, ticker };
  }

  #connected(resumed: boolean, memory: string | undefined): void {
    if (this.#state === "reconnecting" && !resumed) {
      this.#notify("The call could not be resumed. It goes on from a record of what was said.");
    }
    if (this.#uplink.backlog.overflowed)
      this.#notify("The connection was away too long to keep all that you said meanwhile.");
    if (this.#inputEnded || this.#state === "connecting") this.#activeAt = this.#now();
    this.#apply(this.#connectogue.connected({ resumed, memory }, this.#moment()));
    for (const pcm of this.#uplink.backlog.take()) this.#send(pcm);
  }

  #lost(): void {
    const { isHearing } = this.#connectogue;
    if (!this.#connectogue.lost(this.#moment())) {
      if (isHearing) this.#uplink.backlog.endTurn();
      this.#uplink.backlog.forgetEndedTurn();
    }
    this.#apply();
  }

  #hear(input: Int16Array): void {
    if (this.#ending || input.length === 0) return;
    const { pcm, level } = this.#uplink.admit(input, this.#now());
    this.#send(pcm);
    this.#emit({ type: "level", level });
  }

  #send(pcm: Int16Array): void {
    const event = this.#uplink.carry(pcm, this.#connectogue.isLive);
    if (event) this.#call?.realtime.send(event);
  }

  #tick({ settings }: VoiceCredential): void {
    this.#apply();
    if (this.#ending || !this.#connectogue.isLive) return;
    const quietMs = this.#now() - this.#activeAt;
    if (this.#inputEnded) {
      this.#send(silence(TICK_MS));
      if (quietMs > LAST_WORDS_MS && this.#connectogue.isSettled) void this.#end("input_ended");
    } else if (settings.idle_seconds > 0 && quietMs >= settings.idle_seconds * 1000) {
      this.#notify(
        `The call ended after ${settings.idle_seconds} s of silence, since connected time is billed.`,
      );
      void this.#end("idle");
    }
  }

  #moment(): CallClock {
    return { now: this.#now(), playing: this.#options.device.queuedMs > 0 };
  }

  /** Carries out the effects, then whatever has fallen due. */
  #apply(effects: Effect[] = []): void {
    for (const effect of effects) this.#perform(effect);
    const moment = this.#moment();
    for (const effect of this.#connectogue.advance(moment)) this.#perform(effect);
    const state = this.#connectogue.state(moment);
    if (moment.playing || state === "speaking") this.#uplink.agentSpeaks(moment.now);
    if (state === "speaking" || state === "thinking" || this.#connectogue.isHearing) {
      this.#activeAt = moment.now;
    }
    if (state === this.#state || this.#ending) return;
    this.#state = state;
    this.#emit({ type: "state", state });
  }

  #perform(effect: Effect): void {
    const { device } = this.#options;
    if (effect.type === "send") this.#call?.realtime.send(effect.event);
    else if (effect.type === "play") device.play(effect.pcm);
    else if (effect.type === "clear") device.clear();
    else if (effect.type === "run") void this.#run(effect.call);
    else if (effect.type === "report") this.#call?.hearth.report(effect.call);
    else {
      const transcript = {
        ...effect.transcript,
        id: `${this.#call?.credential.call}-${effect.transcript.id}`,
      };
      if (effect.type === "log") this.#call?.hearth.log(transcript);
      this.#emit({ type: "caption", ...transcript, final: effect.type === "log" });
    }
  }

  async #run(call: FunctionCall): Promise<void> {
    if (this.#call) this.#connectogue.answer(call.call_id, await this.#call.hearth.run(call));
    if (!this.#ending) this.#apply();
  }

  #end(reason: EndReason, problem?: Problem): Promise<void> {
    if (this.#ending) return this.#ending;
    // Set before any listener runs, since one may call `stop`.
    let finish = (_: Promise<void>): void => {};
    this.#ending = new Promise((resolve) => {
      finish = resolve;
    });
    finish(this.#hangUp().then(() => this.#emit({ type: "ended", reason, ...(problem && { problem }) })));
    return this.#ending;
  }

  /** With no words outstanding, the hearth is told before this first yields, and so before any later message. */
  async #hangUp(): Promise<void> {
    if (!this.#call) await this.#preparing?.catch(() => {});
    const call = this.#call;
    let leaving: Promise<number> | undefined;
    if (call) {
      this.#apply(this.#connectogue.leave(this.#moment()));
      if (this.#connectogue.awaitsWording) {
        this.#send(silence(call.credential.settings.silence_duration_ms + 100));
        await waitWhile(() => this.#connectogue.awaitsWording, LAST_WORDS_MS);
      }
      clearInterval(call.ticker);
      call.realtime.close();
      for (const effect of this.#connectogue.flush()) this.#perform(effect);
      leaving = call.hearth.leave();
      this.#call = undefined;
    }
    await this.#options.device.close().catch((error: Error) => this.#notify(error.message));
    const waiting = await leaving;
    if (waiting) {
      this.#notify(
        `The hearth is away, and has yet to log ${waiting} spoken ${waiting === 1 ? "turn" : "turns"}.`,
      );
    }
  }

  #notify(text: string): void {
    this.#emit({ type: "notice", text });
  }

  #emit(event: VoiceEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}

const deviceProblem = (error: Error & Partial<Problem>): Problem => ({
  code: error.code ?? "audio_failed",
  message: error.message,
  hint: error.hint ?? "Check the microphone and the speaker, then call again. Typing still works.",
});
