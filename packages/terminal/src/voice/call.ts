import { type HearthClient, HearthError, type Transcript } from "@mnemo/ipc-protocol";
import { type AudioDevice, type VoiceEvent, VoiceSession } from "@mnemo/voice-bridge";
import { openSocket } from "@mnemo/voice-bridge/node";
import { barsFor, type CallView, CONNECTING } from "./view.js";

interface CallOptions {
  client: HearthClient;
  device: AudioDevice;
  duplex: "half" | "full";
  pushToTalk: boolean;
  changed(view: CallView): void;
  /** A turn in its final wording, on its way to the log. */
  said(turn: Transcript): void;
  notice(text: string): void;
  used?(usage: Extract<VoiceEvent, { type: "usage" }>): void;
}

/** A voice session with the controls that a keyboard gives it. */
export class Call {
  private readonly session: VoiceSession;
  private view: CallView;

  constructor(private readonly options: CallOptions) {
    const { client, device, duplex, pushToTalk } = options;
    this.session = new VoiceSession({ client, device, openSocket, duplex });
    this.view = { ...CONNECTING, pushToTalk };
    this.setMuted(pushToTalk);
  }

  /** Resolves when the call is over, and rejects if it fails. */
  async run(): Promise<void> {
    const ended = new Promise<Extract<VoiceEvent, { type: "ended" }>>((resolve) => {
      this.session.on((event) => (event.type === "ended" ? resolve(event) : this.follow(event)));
    });
    await this.session.start();
    const { problem } = await ended;
    if (problem) throw new HearthError(problem);
  }

  stop(): void {
    this.update({ state: "ending" });
    void this.session.stop();
  }

  toggleMute(): void {
    this.setMuted(!this.view.muted);
  }

  interrupt(): void {
    if (this.view.state === "speaking" || this.view.state === "thinking") this.session.interrupt();
  }

  /**
   * A terminal reports no key release, and repeats a key that is held. So this only ever opens the microphone, and
   * the end of the utterance shuts it.
   */
  takeTurn(): void {
    this.interrupt();
    if (this.view.pushToTalk) this.setMuted(false);
  }

  private follow(event: Exclude<VoiceEvent, { type: "ended" }>): void {
    const { bars, captions, pushToTalk } = this.view;
    if (event.type === "notice") this.options.notice(event.text);
    else if (event.type === "usage") this.options.used?.(event);
    else if (event.type === "level") {
      // The meter falls a bar at a time, so that it can be read.
      const lit = Math.max(barsFor(event.level), bars - 1);
      if (lit !== bars) this.update({ bars: lit });
    } else if (event.type === "state") {
      this.update({ state: event.state });
      if (pushToTalk && (event.state === "thinking" || event.state === "speaking")) this.setMuted(true);
    } else {
      const at = captions.findIndex(({ id }) => id === event.id);
      const revised = at < 0 ? [...captions, event] : captions.with(at, event);
      this.update({
        captions: revised.filter(({ id, text }) => text !== "" && !(event.final && id === event.id)),
      });
      if (event.final) this.options.said(event);
    }
  }

  private setMuted(muted: boolean): void {
    this.session.setMuted(muted);
    this.update({ muted });
  }

  private update(change: Partial<CallView>): void {
    this.view = { ...this.view, ...change };
    this.options.changed(this.view);
  }
}
