import { addAbortListener } from "node:events";
import { Failure } from "../failure/failure.js";
import type { Attempt } from "../request/api.js";
import type { AgentEvent, ReplyRequest } from "../types.js";

/** How long a stream may stay open after its answer. Reading it to its end lets the connection be used again. */
const LINGER_MS = 1000;

/** Sends one request and feeds its frames to its reader. */
export async function* exchange(
  { send, reader }: Attempt,
  stallMs: number,
  { signal, awaitsUser }: Pick<ReplyRequest, "signal" | "awaitsUser">,
): AsyncGenerator<AgentEvent> {
  signal.throwIfAborted();
  const hangUp = new AbortController();
  const listener = addAbortListener(signal, () => hangUp.abort());
  const watch = (): NodeJS.Timeout => {
    if (reader.finished) return setTimeout(() => hangUp.abort(), Math.min(LINGER_MS, stallMs));
    const since = performance.now();
    return setTimeout(() => {
      if (awaitsUser?.(since)) timer = watch();
      else hangUp.abort();
    }, stallMs);
  };
  let timer = watch();
  const onBytes = (): void => {
    if (reader.finished) return;
    clearTimeout(timer);
    timer = watch();
  };
  let phase: "sending" | "accepted" | "reading" = "sending";
  try {
    const frames = await send(hangUp.signal, onBytes);
    phase = "accepted";
    for await (const frame of frames) {
      phase = "reading";
      // The time that the caller takes over an event is not the provider's silence.
      clearTimeout(timer);
      yield* reader.read(frame);
      timer = watch();
    }
  } catch (failure) {
    const endedEmpty =
      phase === "accepted" && failure instanceof Failure && failure.kind === "connection_lost";
    if (!endedEmpty && !reader.finished && !hangUp.signal.aborted) throw failure;
  } finally {
    clearTimeout(timer);
    listener[Symbol.dispose]();
  }
  signal.throwIfAborted();
  if (hangUp.signal.aborted && !reader.finished)
    throw new Failure("stalled", `nothing came for ${stallMs / 1000} s`);
  if (phase === "accepted") throw new Failure("empty_stream");
}
