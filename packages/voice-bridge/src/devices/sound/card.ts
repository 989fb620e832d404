import { type ChildProcess, fork } from "node:child_process";
import { type BirpcReturn, createBirpc } from "birpc";
import type { AudioDevice } from "../../device.js";
import { AudioError, reasonOf } from "../error.js";
import { type OnEnd, type OnInput, Playhead } from "../parts.js";
import {
  type AudioListeners,
  type AudioWorker,
  LIBRARIES,
  type LibraryName,
  type SoundDevice,
  type WantedDevices,
} from "./protocol.js";

const OPEN_SECONDS = 10;
const STALL_SECONDS = 3;
const SPEAKER_LATENCY_MILLISECONDS = 100;

/** The machine's microphone and speaker, through a worker that holds one sound library. */
class SoundCard implements AudioDevice {
  /** Whether the worker's process has ended. */
  exited = false;
  private readonly worker: ChildProcess;
  private readonly call: BirpcReturn<AudioWorker, AudioListeners>;
  private readonly gone: Promise<void>;
  private readonly playhead = new Playhead(SPEAKER_LATENCY_MILLISECONDS);
  private clears = 0;
  private secondsWithoutInput = 0;
  private failure?: AudioError;
  private onInput?: OnInput;
  private onEnd?: OnEnd;

  constructor(private readonly library: LibraryName) {
    const worker = fork(new URL("audio-worker.js", import.meta.url), {
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      execArgv: [],
    });
    this.worker = worker;
    this.gone = new Promise((resolve) => worker.on("exit", () => resolve()).on("error", () => resolve()));
    worker.on("error", (error) => this.fail(error.message));
    worker.on("exit", (code, signal) => {
      this.exited = true;
      this.fail(`${library} stopped (${signal ?? `exit code ${code}`})`);
    });
    const listeners: AudioListeners = {
      onInput: (pcm) => {
        this.secondsWithoutInput = 0;
        this.onInput?.(pcm);
      },
      onQueued: (samples, clears) => clears === this.clears && this.playhead.hasAtLeast(samples),
      onFailure: (reason) => this.fail(reason),
    };
    this.call = createBirpc<AudioWorker, AudioListeners>(listeners, {
      // A worker that cannot be reached has exited, which is reported by itself.
      post: (message) => worker.send(message, () => {}),
      on: (take) => worker.on("message", take),
      eventNames: ["play", "clear"],
      timeout: OPEN_SECONDS * 1000,
      onTimeoutError() {
        throw new Error(`it did not answer in ${OPEN_SECONDS} seconds`);
      },
    });
  }

  async open(wanted: WantedDevices): Promise<SoundDevice[] | undefined> {
    const devices = await this.call.open(this.library, wanted);
    if (wanted.microphone !== undefined) this.watchInput();
    return devices;
  }

  get queuedMs(): number {
    return this.playhead.queuedMs;
  }

  async start(onInput: OnInput, onEnd?: OnEnd): Promise<void> {
    if (this.failure) throw this.failure;
    this.onInput = onInput;
    this.onEnd = onEnd;
  }

  play(pcm: Int16Array): void {
    this.playhead.add(pcm.length);
    void this.call.play(pcm);
  }

  clear(): void {
    if (this.queuedMs === 0) return;
    this.playhead.clear();
    this.clears++;
    void this.call.clear();
  }

  close(): Promise<void> {
    this.onInput = this.onEnd = undefined;
    this.worker.kill("SIGKILL");
    return this.gone;
  }

  /** A library may not report an unplugged device. Timer ticks are counted, so time spent suspended is no stall. */
  private watchInput(): void {
    const watch = setInterval(() => {
      if (++this.secondsWithoutInput > STALL_SECONDS) this.fail("the microphone has stopped sending");
    }, 1000).unref();
    void this.gone.then(() => clearInterval(watch));
  }

  private fail(reason: string): void {
    if (this.failure) return;
    this.call.$rejectPendingCalls(({ reject }) => reject(new Error(reason)));
    const hint = "Check that it is plugged in, then start the call again.";
    this.failure = new AudioError("audio_failed", `The sound device failed: ${sentence(reason)}`, hint);
    this.onEnd?.(this.failure);
  }
}

const sentence = (reason: string): string => `${reason.split("\n", 1)[0]?.replace(/\.$/, "")}.`;

/** Opens the wanted devices with the first library that can. */
export async function openSoundCard(
  wanted: WantedDevices,
  only?: LibraryName,
): Promise<{ card: AudioDevice; library: LibraryName; devices: SoundDevice[] }> {
  let reason: string | undefined;
  let crash: string | undefined;
  for (const library of only ? [only] : LIBRARIES) {
    const card = new SoundCard(library);
    try {
      const devices = await card.open(wanted);
      if (devices) return { card, library, devices };
    } catch (error) {
      if (card.exited) crash ??= reasonOf(error);
      else reason ??= reasonOf(error);
    }
    await card.close();
  }
  // PortAudio aborts where ALSA knows no device at all, and the next library can say so in words.
  reason ??= crash;
  if (reason === undefined) {
    throw new AudioError(
      "no_audio_device",
      only ? `The sound library ${only} cannot be loaded.` : "No sound library can be loaded.",
      "On Linux, both need ALSA (libasound2), and naudiodon must be compiled. Typing and WAV files still work.",
    );
  }
  throw new AudioError(
    "no_audio_device",
    `Cannot open a sound device: ${sentence(reason)}`,
    "`mnemo voice --list-devices` shows what there is. Typing and WAV files still work.",
  );
}
