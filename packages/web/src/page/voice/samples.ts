// What the audio thread does with sound. Nothing here needs a browser.

const FULL_SCALE = 32_767;

/** Turns the microphone's floats into pieces of 16-bit PCM at another rate. Averaging keeps out most aliasing. */
export class Capture {
  readonly #from: number;
  readonly #to: number;
  readonly #onPiece: (pcm: Int16Array) => void;
  readonly #piece: Int16Array;
  #filled = 0;
  #phase = 0;
  #sum = 0;
  #count = 0;

  constructor(rates: { from: number; to: number }, pieceLength: number, onPiece: (pcm: Int16Array) => void) {
    this.#from = rates.from;
    this.#to = rates.to;
    this.#piece = new Int16Array(pieceLength);
    this.#onPiece = onPiece;
  }

  hear(samples: Float32Array): void {
    for (const sample of samples) {
      this.#sum += sample;
      this.#count++;
      this.#phase += this.#to;
      if (this.#phase < this.#from) continue;
      const mean = Math.max(-1, Math.min(1, this.#sum / this.#count));
      for (; this.#phase >= this.#from; this.#phase -= this.#from) this.#add(Math.round(mean * FULL_SCALE));
      this.#sum = 0;
      this.#count = 0;
    }
  }

  #add(sample: number): void {
    this.#piece[this.#filled++] = sample;
    if (this.#filled < this.#piece.length) return;
    this.#filled = 0;
    this.#onPiece(this.#piece.slice());
  }
}

/** Sound that waits for the speaker. */
export class Playback {
  /** How many samples have been played or dropped, since the start. */
  consumed = 0;
  #waiting: Int16Array[] = [];

  get empty(): boolean {
    return this.#waiting.length === 0;
  }

  add(pcm: Int16Array): void {
    this.#waiting.push(pcm);
  }

  clear(): void {
    for (const pcm of this.#waiting) this.consumed += pcm.length;
    this.#waiting = [];
  }

  /** Leaves alone whatever part of `output` it has no sound for. */
  fill(output: Float32Array): void {
    let at = 0;
    for (let [pcm] = this.#waiting; pcm && at < output.length; [pcm] = this.#waiting) {
      const taken = pcm.subarray(0, output.length - at);
      for (const sample of taken) output[at++] = sample / FULL_SCALE;
      if (taken.length === pcm.length) this.#waiting.shift();
      else this.#waiting[0] = pcm.subarray(taken.length);
    }
    this.consumed += at;
  }
}
