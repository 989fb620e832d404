import type { Readable } from "node:stream";
import { decodeFile, MnemoError } from "@mnemo/home";
import { tell } from "@mnemo/terminal/output";

/** Programs often leave a child's input open and unused, and that cannot be told from a slow command. */
const GRACE_SECONDS = 3;

/** The prompt, a blank line, then the piped text. Without `wait`, input that does not begin soon is given up. */
export async function composeMessage(
  prompt: string,
  options: { wait: boolean; limit: number },
): Promise<string> {
  const { wait, limit } = options;
  const piped = process.stdin.isTTY && !wait ? "" : decode(await readBytes(process.stdin, wait, limit));
  const content = [prompt.trim(), piped.trimEnd()].filter(Boolean).join("\n\n");
  if (Buffer.byteLength(content) > limit) throw tooLong(limit);
  return content;
}

async function readBytes(input: Readable, wait: boolean, limit: number): Promise<Buffer> {
  const silence = new Error("silence");
  const timer = wait ? undefined : setTimeout(() => input.destroy(silence), GRACE_SECONDS * 1000);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of input) {
      clearTimeout(timer);
      chunks.push(chunk);
      size += chunk.length;
      // As UTF-16 with CRLF, a text is at most four times its size here.
      if (size > limit * 4) throw tooLong(limit);
    }
  } catch (error) {
    if (error !== silence) throw error;
    tell(`No input came in ${GRACE_SECONDS} seconds, so the prompt goes alone. Use --stdin to wait for it.`);
  } finally {
    clearTimeout(timer);
  }
  return Buffer.concat(chunks);
}

function decode(bytes: Buffer): string {
  const file = decodeFile(bytes);
  if (!file) {
    throw new MnemoError("The piped input is not text: it has zero bytes.", {
      code: "bad_input",
      hint: "Pipe UTF-8 text, or send an image with --attach FILE.",
    });
  }
  // Logs and the output of `head -c` have stray bytes, and are still worth asking about.
  if (!file.exact)
    tell(
      "The piped input is not UTF-8. Each stray byte is sent as \ufffd; iconv can convert other encodings.",
    );
  return file.text.replace(/\r\n?/g, "\n");
}

const tooLong = (limit: number): MnemoError =>
  new MnemoError(`The message is over the limit of ${limit} bytes.`, {
    code: "message_too_long",
    hint: "Send less, or raise message_bytes under [limits] in config.toml.",
  });
