import type { ChatSession } from "@mnemo/ipc-protocol";
import type { AudioOptions } from "@mnemo/voice-bridge/node";
import type { Call } from "../voice/call.js";
import { type CallView, CONNECTING, type SpokenTurnStore } from "../voice/view.js";

export interface CallsHost {
  /** Where spoken turns wait for a hearth that is away. */
  spoken: SpokenTurnStore;
  /** Read afresh for each call. */
  audioSettings(): AudioOptions & { duplex: "half" | "full"; push_to_talk: boolean };
}

/** Makes the chat's calls, one at a time. The voice code loads with the first. */
export class Calls {
  call?: Call;
  view?: CallView;
  private running?: Promise<void>;
  private hangingUp = false;

  constructor(
    private readonly session: ChatSession,
    private readonly host: CallsHost,
    private readonly redraw: () => void,
  ) {
    host.spoken.onChange = redraw;
  }

  get active(): boolean {
    return this.running !== undefined;
  }

  toggle(): void {
    if (this.running) return void this.hangUp();
    this.hangingUp = false;
    this.show(CONNECTING);
    this.running = this.run()
      .catch((error) => this.session.report(error))
      .finally(() => {
        this.running = this.call = undefined;
        this.show(undefined);
      });
  }

  /** Once this resolves, a message follows every spoken turn. */
  async hangUp(): Promise<void> {
    this.hangingUp = true;
    this.call?.stop();
    // The call waits for an absent hearth. Whoever next needs it reports a failure to start it.
    if (this.call) this.session.ensureHearth().catch(() => {});
    await this.running;
  }

  /** Ends the call, and waits for the hearth to log it. */
  async finish(): Promise<void> {
    await this.hangUp();
    await this.host.spoken.deliver(() => this.session.ensureHearth());
  }

  private async run(): Promise<void> {
    const { session } = this;
    const audio = this.host.audioSettings();
    const [{ Call }, { openAudio }] = await Promise.all([
      import("../voice/call.js"),
      import("@mnemo/voice-bridge/node"),
      session.ensureHearth(),
    ]);
    const device = await openAudio(audio);
    if (this.hangingUp) return device.close();
    this.call = new Call({
      client: session.client,
      device,
      duplex: audio.duplex,
      pushToTalk: audio.push_to_talk,
      changed: (view) => this.show(view),
      said: (turn) => this.host.spoken.add(turn),
      used: (usage) => session.dispatch({ ...usage, model: "voice", cached_tokens: 0, reasoning_tokens: 0 }),
      notice: (text) => session.show(text),
    });
    await this.call.run();
  }

  private show(view: CallView | undefined): void {
    this.view = view;
    this.redraw();
  }
}
