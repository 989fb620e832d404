// Runs on the browser's audio thread, whose globals TypeScript's libraries do not describe.
import { Capture, Playback } from "./samples.js";

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(
  name: string,
  processor: new (options: never) => AudioWorkletProcessor,
): void;

const PIECES_A_SECOND = 25;

/** Posts what it hears, as PCM at the rate asked for. */
class Microphone extends AudioWorkletProcessor {
  readonly #capture: Capture;

  constructor({ processorOptions: { rate } }: { processorOptions: { rate: number } }) {
    super();
    this.#capture = new Capture({ from: sampleRate, to: rate }, rate / PIECES_A_SECOND, (pcm) =>
      this.port.postMessage(pcm),
    );
  }

  process(inputs: Float32Array[][]): boolean {
    const samples = inputs[0]?.[0];
    if (samples) this.#capture.hear(samples);
    return true;
  }
}

/** Plays the PCM that it is sent, drops it on "clear", and posts how many samples it has played or dropped. */
class Speaker extends AudioWorkletProcessor {
  readonly #playback = new Playback();
  #reported = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<Int16Array | "clear">) =>
      data === "clear" ? this.#playback.clear() : this.#playback.add(data);
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const output = outputs[0]?.[0];
    if (output) this.#playback.fill(output);
    const { consumed, empty } = this.#playback;
    if (consumed - this.#reported > (empty ? 0 : sampleRate / PIECES_A_SECOND)) {
      this.#reported = consumed;
      this.port.postMessage(consumed);
    }
    return true;
  }
}

registerProcessor("microphone", Microphone);
registerProcessor("speaker", Speaker);
