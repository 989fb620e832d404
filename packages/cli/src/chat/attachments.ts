import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { decodeFile, decodeText, expandTilde, fileError, imageType, MnemoError } from "@mnemo/home/internal";
import type { Attachment } from "@mnemo/ipc-protocol";

const MiB = 1024 * 1024;
/** In base64, an image of this size still fits in one line of the protocol. */
const IMAGE_BYTES = 10 * MiB;
const TEXT_BYTES = MiB;

const KINDS = "Attach a PNG, JPEG, GIF or WebP image, or a text file saved as UTF-8.";

const refusal = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_attachment", hint });

/** Reads an image or a text file. Its content decides which it is, whatever its name. */
export function readAttachment(path: string): Attachment {
  const bytes = readFile(path);
  const name = basename(path);
  const mime = imageType(bytes);
  if (mime) return { name, mime, base64: bytes.toString("base64") };

  if (bytes.toString("latin1", 0, 5) === "%PDF-" || !decodeFile(bytes)) throw neither(path);
  const text = decodeText(bytes, path);
  if (text.trim() === "") throw refusal(`${path} is empty.`, KINDS);
  const encoded = Buffer.from(text);
  if (encoded.length > TEXT_BYTES) throw tooLarge(path);
  return { name, mime: "text/plain", base64: encoded.toString("base64") };
}

const neither = (path: string): MnemoError => refusal(`${path} is neither an image nor text.`, KINDS);

const tooLarge = (path: string): MnemoError =>
  refusal(
    `${path} is too large: the limit is ${IMAGE_BYTES / MiB} MiB for an image and ${TEXT_BYTES / MiB} MiB for text.`,
    "Attach a smaller copy, or a part of it.",
  );

function readFile(path: string): Buffer {
  // No shell has expanded a path that was typed in the chat.
  const expanded = expandTilde(path, process.env);
  try {
    const stats = statSync(expanded);
    // Reading a pipe or a device may never end.
    if (!stats.isFile()) {
      throw refusal(`${path} is ${stats.isDirectory() ? "a folder" : "not a plain file"}.`, KINDS);
    }
    if (stats.size > IMAGE_BYTES) throw tooLarge(path);
    return readFileSync(expanded);
  } catch (cause) {
    throw fileError("attach", path, cause);
  }
}
