import { HearthError, type Problem } from "@mnemo/ipc-protocol";
import { type AudioDevice, SAMPLE_RATE } from "@mnemo/voice-bridge";

const WORKLET = "/voice/worklet.js";
const MICROPHONE = { echoCancellation: true, noiseSuppression: true, autoGainControl: true, channelCount: 1 };

const INSECURE: Problem = {
  code: "no_microphone",
  message: "The browser gives a microphone only to a page on localhost or HTTPS.",
  hint: "Open mnemo on the hearth's own machine, or pair this device over TLS.",
};

/** By the name of the browser's error. */
const REFUSALS: Record<string, Omit<Problem, "code">> = {
  NotAllowedError: {
    message: "The browser did not allow the microphone.",
    hint: "Allow it for this site, beside the address bar, and call again.",
  },
  NotFoundError: { message: "No microphone was found.", hint: "Connect one and call again." },
  NotReadableError: {
    message: "The microphone could not be opened.",
    hint: "Close whatever else is using it, and call again.",
  },
};

/** The browser's microphone and speaker. Make it in answer to a click, or the browser may keep it silent. */
export class BrowserAudio implements AudioDevice {
  /** At the hardware's rate, as some browsers will not resample a microphone. */
  readonly #input = new AudioContext();
  readonly #output = new AudioContext({ sampleRate: SAMPLE_RATE });
  #stream?: MediaStream;
  #speaker?: AudioWorkletNode;
  #sent = 0;
  #consumed = 0;

  get queuedMs(): number {
    return ((this.#sent - this.#consumed) * 1000) / SAMPLE_RATE;
  }

  async start(onInput: (pcm: Int16Array) => void, onEnd?: (error?: Error) => void): Promise<void> {
    this.#stream = await openMicrophone();
    for (const track of this.#stream.getTracks())
      track.onended = () => onEnd?.(new Error("The microphone was disconnected."));
    await Promise.all(
      [this.#input, this.#output].flatMap((context) => [
        context.audioWorklet.addModule(WORKLET),
        context.resume(),
      ]),
    );

    const microphone = new AudioWorkletNode(this.#input, "microphone", {
      processorOptions: { rate: SAMPLE_RATE },
    });
    microphone.port.onmessage = ({ data }: MessageEvent<Int16Array>) => onInput(data);
    // Its output is silent. Some browsers run only those nodes that lead to the speaker.
    this.#input.createMediaStreamSource(this.#stream).connect(microphone).connect(this.#input.destination);

    this.#speaker = new AudioWorkletNode(this.#output, "speaker", {
      numberOfInputs: 0,
      outputChannelCount: [1],
    });
    this.#speaker.port.onmessage = ({ data }: MessageEvent<number>) => {
      this.#consumed = Math.max(this.#consumed, data);
    };
    this.#speaker.connect(this.#output.destination);
  }

  play(pcm: Int16Array): void {
    this.#sent += pcm.length;
    this.#speaker?.port.postMessage(pcm);
  }

  clear(): void {
    this.#consumed = this.#sent;
    this.#speaker?.port.postMessage("clear");
  }

  async close(): Promise<void> {
    for (const track of this.#stream?.getTracks() ?? []) track.stop();
    await Promise.all([this.#input.close(), this.#output.close()]);
  }
}

async function openMicrophone(): Promise<MediaStream> {
  if (!isSecureContext) throw new HearthError(INSECURE);
  try {
    return await navigator.mediaDevices.getUserMedia({ audio: MICROPHONE });
  } catch (error) {
    const refusal = error instanceof DOMException && REFUSALS[error.name];
    throw refusal ? new HearthError({ code: "no_microphone", ...refusal }) : error;
  }
}
