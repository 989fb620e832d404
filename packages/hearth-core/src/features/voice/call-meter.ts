import { type Meter, NO_TOKENS } from "../usage/meter.js";

const INTERVAL_MS = 60_000;

type MeterParts = { meter: Meter; now(): Date };

/** Counts a call by its connected time, which is what xAI bills, until `released` aborts. */
export class CallMeter {
  readonly #parts: MeterParts;
  readonly #model: string;
  readonly #onCap: (error: unknown) => void;
  #since: Date;
  #counts = { requests: 1, ...NO_TOKENS };

  constructor(
    parts: MeterParts,
    call: { model: string; released: AbortSignal; onCap(error: unknown): void },
  ) {
    this.#parts = parts;
    this.#model = call.model;
    this.#onCap = call.onCap;
    this.#since = parts.now();
    const timer = setInterval(() => this.count(NO_TOKENS), INTERVAL_MS).unref();
    call.released.addEventListener("abort", () => {
      clearInterval(timer);
      this.#record();
    });
  }

  /** Records the time so far with these tokens, and checks the cap. */
  count({ input_tokens, output_tokens }: { input_tokens: number; output_tokens: number }): void {
    this.#counts = { ...this.#counts, input_tokens, output_tokens };
    this.#record();
    try {
      this.#parts.meter.checkDailyCap();
    } catch (error) {
      this.#onCap(error);
    }
  }

  #record(): void {
    const { meter, now } = this.#parts;
    const until = now();
    const seconds = Math.max(0, until.getTime() - this.#since.getTime()) / 1000;
    meter.record({ cause: "voice", provider: "xai", model: this.#model, ...this.#counts, seconds });
    this.#since = until;
    this.#counts = { requests: 0, ...NO_TOKENS };
  }
}
