import { type AudioDevice, SAMPLE_RATE } from "../device.js";

export const millisecondsOf = (samples: number): number => (samples * 1000) / SAMPLE_RATE;

export type OnInput = Parameters<AudioDevice["start"]>[0];
export type OnEnd = (error?: Error) => void;

/** The two halves of a device. A file can stand in for either. */
export type AudioSource = Pick<AudioDevice, "start" | "close">;
export type AudioSink = AudioDevice;

/** Estimates from the clock how much of the audio given to a speaker has yet to play. */
export class Playhead {
  private until = 0;

  /** `latency` is how long sound takes to leave an idle speaker, in milliseconds. */
  constructor(private readonly latency = 0) {}

  get queuedMs(): number {
    return Math.max(0, this.until - performance.now());
  }

  add(samples: number): void {
    this.hasAtLeast(0);
    this.until += millisecondsOf(samples);
  }

  hasAtLeast(samples: number): void {
    this.until = Math.max(this.until, performance.now() + this.latency + millisecondsOf(samples));
  }

  clear(): void {
    this.until = 0;
  }
}
