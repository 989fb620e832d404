import { CommandError } from "../error.js";

const BODY_BYTES = 16 * 2 ** 20;

/** A body as text, piece by piece. It throws past the limit, and cancels what is left unread. */
export async function* textOf(body: ReadableStream<Uint8Array> | null): AsyncGenerator<string> {
  const reader = body?.getReader();
  if (!reader) return;
  const decoder = new TextDecoder();
  try {
    for (let size = 0; ; ) {
      const { done, value } = await reader.read();
      if (done) return;
      size += value.length;
      if (size > BODY_BYTES)
        throw new CommandError("internal_error", `The body is past the limit of ${BODY_BYTES} bytes.`);
      yield decoder.decode(value, { stream: true });
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
