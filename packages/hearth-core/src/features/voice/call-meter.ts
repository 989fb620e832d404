import { type Meter, NO_TOKENS } from "../usage/meter.js";

const INTERVAL_MS = 60_000;

export type Tokens = { input_tokens: number; output_tokens: number };

/**
 * Counts a call by its connected time, which is what xAI bills, until `released` aborts. The function that it returns
 * records the time so far with some tokens, and checks the cap.
 */
export function meterCall(
  { meter, now }: { meter: Meter; now(): Date },
  { model, released, onCap }: { model: string; released: AbortSignal; onCap(error: unknown): void },
): (tokens: Tokens) => void {
  let since = now();
  let requests = 1;
  function record({ input_tokens, output_tokens }: Tokens): void {
    const until = now();
    const seconds = Math.max(0, until.getTime() - since.getTime()) / 1000;
    const used = { requests, ...NO_TOKENS, input_tokens, output_tokens, seconds };
    meter.record({ cause: "voice", provider: "xai", model, ...used });
    since = until;
    requests = 0;
  }
  function count(tokens: Tokens): void {
    record(tokens);
    try {
      meter.checkDailyCap();
    } catch (error) {
      onCap(error);
    }
  }
  const timer = setInterval(count, INTERVAL_MS, NO_TOKENS).unref();
  released.addEventListener("abort", () => {
    clearInterval(timer);
    record(NO_TOKENS);
  });
  return count;
}
