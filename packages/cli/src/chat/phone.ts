import { type Home, loadSettings } from "@mnemo/home";
import type { HearthClient } from "@mnemo/ipc-protocol";
import type { UnsentTurns } from "@mnemo/ops/hearth";
import type { Call } from "../voice/call.js";
import { type CallView, CONNECTING } from "../voice/view.js";
import type { Session } from "./session.js";

/** Makes the chat's calls, one at a time. The voice code loads with the first. */
export class Phone {
  call?: Call;
  private running?: Promise<void>;
  private hangingUp = false;

  constructor(
    private readonly client: HearthClient,
    private readonly home: Home,
    private readonly session: Session,
    private readonly unsent: UnsentTurns,
  ) {
    unsent.onChange = () => session.dispatch({ type: "spoken", turns: unsent.turns });
  }

  get inUse(): boolean {
    return this.running !== undefined;
  }

  /** Some spoken turns are not in the log, and all of those are on this machine's disk. */
  get hasKept(): boolean {
    return this.unsent.turns.length > 0 && this.unsent.areKept;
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
    if (this.call) this.session.wake().catch(() => {});
    await this.running;
  }

  /** Ends the call, and waits for the hearth to log it. */
  async putAway(): Promise<void> {
    await this.hangUp();
    await this.unsent.deliver(() => this.session.wake());
  }

  private async run(): Promise<void> {
    const { client, session } = this;
    const { audio } = loadSettings(this.home);
    const [{ Call, openAudio }] = await Promise.all([import("../voice/call.js"), session.wake()]);
    const device = await openAudio(audio);
    if (this.hangingUp) return device.close();
    this.call = new Call({
      client,
      device,
      duplex: audio.duplex,
      pushToTalk: audio.push_to_talk,
      changed: (view) => this.show(view),
      said: (turn) => this.unsent.add(turn),
      used: (usage) => session.dispatch({ ...usage, model: "voice", cached_tokens: 0, reasoning_tokens: 0 }),
      notice: (text) => session.show({ kind: "note", text }),
    });
    await this.call.run();
  }

  private show(call: CallView | undefined): void {
    this.session.dispatch({ type: "call", call });
  }
}
